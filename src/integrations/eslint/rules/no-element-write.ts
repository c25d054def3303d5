import type { Origin } from '../sharing/holdings';
import { originOf } from '../sharing/tracer';
import { methodOf, type Node, writerOf } from '../syntax';
import { TypedFile } from '../typed-file';
import { metaOf, type Rule } from './reporting';

const DRAFT_IT = 'or write to a draft from `frostwork/immer`, `frostwork/toolkit` or `frostwork/zustand`.';

const messages: Record<Origin, string> = {
  list:
    'This writes to an element that every version of the List shares. ' +
    `Replace it, as in \`list = list.update(index, (old) => ({ ...old, … }))\`, ${DRAFT_IT}`,
  dictionary:
    'This writes to a value that every version of the dictionary shares. ' +
    `Replace it, as in \`dictionary = dictionary.modify(key, (old) => ({ ...old, … }))\`, ${DRAFT_IT}`,
  set:
    'This writes to an element that every version of the set shares. ' +
    `Replace it, with \`remove(old)\` and \`add({ ...old, … })\`, ${DRAFT_IT}`,
  key:
    'This writes to a key, which every version of the dictionary shares and which is not drafted. ' +
    'Move the entry, with `remove(old)` and `set({ ...old, … }, value)`.',
  history:
    'This writes to a version that the history has recorded, so it cannot be undone. ' +
    `Record a new one, as in \`history = history.update(produce((draft) => { … }))\`, ${DRAFT_IT}`,
  view: 'This writes to an element of the collection that the view reads. Make a new object, as in `map((old) => ({ ...old, … }))`.',
};

/** The built-in methods that change their receiver. */
const MUTATORS = [
  /Array\.(push|pop|shift|unshift|splice|sort|reverse|fill|copyWithin|set)$/,
  /^(Weak)?(Map|Set)\.(set|add|delete|clear)$/,
  /^(Date|DataView)\.set/,
];

/** The built-in functions that change their first argument. */
const WRITERS =
  /^(Object\.(assign|defineProperty|defineProperties)|Reflect\.(set|defineProperty|deleteProperty))$/;

export const noElementWrite: Rule = {
  meta: metaOf('Disallow writing to what a snapshot has handed out', messages),
  create(context) {
    const file = new TypedFile(context);
    function check(node: Node, written: Node | undefined): void {
      const origin = written && originOf(file, written);
      if (origin) context.report({ node, messageId: origin });
    }
    return {
      MemberExpression: (member) => writerOf(member) && check(member, member.object),
      CallExpression(call) {
        const callee = file.calleeOf(call);
        if (MUTATORS.some((names) => names.test(callee))) check(call, methodOf(call).receiver);
        else if (WRITERS.test(callee)) check(call, call.arguments[0]);
      },
    };
  },
};
