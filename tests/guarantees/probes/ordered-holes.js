// The memory of an OrderedDictionary, and of its builder, that keep one key while others come and go.
import { OrderedDictionary } from '../../../src/index';
import { countSlots } from '../../support/nodes';

function slotsAfter(rounds) {
  let snapshot = OrderedDictionary.empty().set('kept', 0);
  const builder = snapshot.toBuilder();
  for (let key = 0; key < rounds; key++) {
    snapshot = snapshot.set(key, 0).remove(key);
    if (key % 10 === 0) builder.set(key, 0).remove(key);
  }
  return [countSlots(snapshot), countSlots(builder)];
}

console.log(JSON.stringify([1000, 1_000_000].map(slotsAfter)));
