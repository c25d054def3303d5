export { installFormatter } from './formatter';
