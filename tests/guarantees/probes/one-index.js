// The steps that each insert at index 1 of an OrderedDictionary takes, in the first 10,000 and up to 100,000.
import { countSteps } from './steps';
import { OrderedDictionary } from '../../../src/index';
import { checkInvariants } from '../../support/invariants';
import { assertSequence, range } from '../../support/sequences';

let ordered = OrderedDictionary.empty().set('first', 0).set('last', 0);

function stepsPerInsert(keys) {
  return countSteps(() => keys.forEach((key) => (ordered = ordered.insert(1, key, 0)))) / keys.length;
}

const steps = [range(10_000), range(10_000, 100_000)].map(stepsPerInsert);
checkInvariants(ordered);
assertSequence(ordered.keys(), ['first', ...range(100_000).reverse(), 'last']);
console.log(JSON.stringify(steps));
