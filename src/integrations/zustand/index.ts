export type * from '../../features/drafts/draft-types';
export { drafts } from './drafts';
