// Names are read from the namespace, because a missing named import would fail before the check below.
import * as peer from 'immer';
import type { Immer } from '../../features/drafts/recipe';

// The peer range takes any version, so that an application on an old one can install the other entries.
// Immer does not give its version. Version 10 removed `setUseProxies`.
if (!peer.Immer || 'setUseProxies' in peer.Immer.prototype)
  throw new Error('frostwork/immer and frostwork/zustand need Immer 10 or later');

/** The application's own copy of Immer, which reads its own drafts for us. */
export const immer: Immer = { current: peer.current, original: peer.original };
