export { edit, type Recipe } from './edit';
export { undraft } from './undraft';
