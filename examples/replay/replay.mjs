import { Dictionary, List, OrderedDictionary, UndoHistory } from 'frostwork';
import { TraceError } from './trace.mjs';

/** A history with one version for each patch. A version is `{ text, cursor }`, the text a List of characters. */
export function replay({ startContent, endContent, patches }) {
  let history = UndoHistory.of({ text: List.from(startContent), cursor: 0 });
  for (const [position, deleted, insertedText] of patches) {
    const inserted = [...insertedText];
    const text = history.present.text.removeRange(position, deleted).insertRange(position, inserted);
    history = history.record({ text, cursor: position + inserted.length });
  }
  if (history.present.text.join('') !== endContent)
    throw new TraceError('the patches do not give endContent');
  return history;
}

/** Undoes one step at a time, back to the start, and adds up the lengths of the versions on the way. */
export function rewind(history) {
  let characters = history.present.text.size;
  while (history.canUndo) {
    history = history.undo();
    characters += history.present.text.size;
  }
  return { history, characters };
}

/** How often each word of `text` occurs, and the words that recur, in order of first use, with that use's line. */
export function indexWords(text) {
  const counts = Dictionary.builder();
  const firstLines = OrderedDictionary.builder();
  for (const [index, line] of text.split('\n').entries()) {
    for (const word of line.toLowerCase().match(/\p{L}[\p{L}\p{M}]*/gu) ?? []) {
      counts.valueRefOrAdd(word, 0).value++;
      firstLines.tryAdd(word, index + 1);
    }
  }
  const usedOnce = firstLines.removeAll((_line, word) => counts.get(word) === 1);
  return { counts: counts.freeze(), recurring: firstLines.freeze(), usedOnce };
}
