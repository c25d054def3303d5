export { FAMILIES, findFailure } from './families';
export { playDamage, playJournal } from '../features/serialize/random-states';
