import { Application, Converter, ReflectionKind } from 'typedoc';

const REPEATS =
  /^#+ (Type Parameters|Parameters|Returns|Inherited from|Overrides|Extends|Implementation of)\n/;

/** Names each module as it is imported. */
function nameEntries(app) {
  app.converter.on(Converter.EVENT_RESOLVE_BEGIN, ({ project }) => {
    for (const entry of project.children)
      entry.name = entry.name.replace(/^(index|features|integrations)/, 'frostwork');
  });
}

/** Drops the sections that only repeat a signature, or name a base class that users cannot import. */
function trimPages(app) {
  app.renderer.on('endPage', (page) => {
    const sections = page.contents.split(/^(?=#+ |\*\*\*$)/m);
    let droppedLevel = Infinity;
    const kept = sections.filter((section) => {
      const level = /^#*/.exec(section)[0].length;
      if (level <= droppedLevel) droppedLevel = REPEATS.test(section) ? level : Infinity;
      return droppedLevel === Infinity;
    });
    page.contents =
      kept
        .join('')
        .replace(/^#+ Call Signature\n\n/gm, '')
        .trimEnd() + '\n';
  });
}

/**
 * Requires a comment on every property but the fields of an inline object type, such as one arm of
 * a union: the declaration that holds those describes them. TypeDoc's own check cannot tell the two apart.
 */
function requirePropertyComments(app) {
  app.on(Application.EVENT_VALIDATE_PROJECT, (project) => {
    for (const property of project.getReflectionsByKind(ReflectionKind.Property)) {
      if (property.hasComment() || property.parent.kindOf(ReflectionKind.TypeLiteral)) continue;
      app.logger.warn(`${property.getFriendlyFullName()} (Property) does not have any documentation`);
    }
  });
}

export default {
  entryPoints: ['src/index.ts', 'src/{features,integrations}/*/index.ts'],
  out: 'docs/reference',
  readme: 'none',
  plugin: ['typedoc-plugin-markdown', nameEntries, trimPages, requirePropertyComments],
  hidePageHeader: true,
  useCodeBlocks: true,
  excludeInternal: true,
  excludePrivate: true,
  excludeExternals: true,
  disableSources: true,
  // The comments that come with Reselect's types link to an option of its own.
  externalSymbolLinkMappings: {
    reselect: { 'WeakMapMemoizeOptions.maxSize': 'https://reselect.js.org/api/weakMapMemoize' },
  },
  treatWarningsAsErrors: true,
  validation: { notDocumented: true, notExported: true, invalidLink: true },
  requiredToBeDocumented: ['Class', 'Interface', 'TypeAlias', 'Function', 'Variable', 'Method', 'Accessor'],
  // Parts of exported types, which users have no need to name.
  intentionallyNotExported:
    `ActionCreator Adapted Atomic Child CreateSlice Definition DictionaryOf DictionaryToJS Elements Entities
    Bound Selector SelectorOptions Joined Rest Dictionaries Sets Table Groups SortedFirst Mutators Plugin
    Compare OrderedSetOf SomeDictionary SomeSet SortedDictionaryOf SortedSetOf
    Chosen Drafted Fields HasRows Holder KeyIn Layout Missing Timeline UndoHistoryOf SharedHistoryOf Within
    ListOf Opaque Operation OrderedDictionaryOf Prepared PreparedAction Produced SetOf
    ReducerWithInitialState TesterContext Unchecked Undrafted UntypedAction Versions Visitor Wanted`.split(
      /\s+/,
    ),
};
