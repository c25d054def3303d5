// Strings that really share one default hash, made the way an attacker would: from the hash's source.
// It reads two characters a step, so a difference that one step makes can be cancelled by the next. That
// gives two blocks of four characters that lead to the same state, and n such pairs give 2^n strings.
// The tests check the result against the package's own `hash`.

const INITIAL_STATE = 0x2f6b1d35;

/** A string of up to this length is hashed in another way. */
const LONGEST_SHORT = 16;

function step(state, word) {
  const product = Math.imul(state ^ word, 0x9e3779b1);
  return product ^ (product >>> 15);
}

const text = (...words) => words.map((word) => String.fromCharCode(word & 0xffff, word >>> 16)).join('');

/** Two Latin-1 blocks that lead from `state` to the same next state. */
function collidingBlocks(state) {
  const seen = new Map();
  for (let pair = 0x4141; ; pair++) {
    const word = (pair & 0xff) | ((pair >> 8) << 16);
    const reached = step(state, word);
    const rival = seen.get(reached & 0xff00ff00);
    if (rival !== undefined) {
      const filler = 0x610061;
      const cancelling = filler ^ reached ^ step(state, rival);
      return { blocks: [text(word, filler), text(rival, cancelling)], next: step(reached, filler) };
    }
    seen.set(reached & 0xff00ff00, word);
  }
}

export function collidingStrings(count) {
  let strings = [''];
  for (let state = INITIAL_STATE; strings.length < count || strings[0].length <= LONGEST_SHORT;) {
    const { blocks, next } = collidingBlocks(state);
    strings = strings.flatMap((prefix) => blocks.map((block) => prefix + block));
    state = next;
  }
  // Parsing flattens the ropes that concatenation made, as keys from a network would be.
  return JSON.parse(JSON.stringify(strings.slice(0, count)));
}
