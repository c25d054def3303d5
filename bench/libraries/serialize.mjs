export * from './frostwork.mjs';

export const serialize = await import(process.env.FROSTWORK_SERIALIZE);
