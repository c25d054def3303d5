import { listMembers } from './list-members';
import { mapMembers, setMembers } from './map-members';

/** The members of a draft of each shape. The compiler checks each table against the methods of its collections. */
export const MEMBERS = /* @__PURE__ */ (() => ({
  sequence: listMembers(),
  map: mapMembers(),
  set: setMembers(),
}))();
