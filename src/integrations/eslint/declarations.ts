// Where a type or a function is declared. A name says nothing, since anybody may have a `List` or a `setIn`.
import ts from 'typescript';

const packageNames = new WeakMap<ts.SourceFile, string | undefined>();

/** The name in a manifest. One that only sets the module type has none, and a damaged one is the compiler's to report. */
function nameIn(manifest: string): string | undefined {
  const file = ts.readConfigFile(manifest, (path) => ts.sys.readFile(path));
  return (file.config as { name?: string } | undefined)?.name;
}

/** The package that publishes `declaration`. It goes by the manifest and not by the path, which a link or an alias changes. */
function packageOf(declaration: ts.Node | undefined): string | undefined {
  const file = declaration?.getSourceFile();
  if (!file?.isDeclarationFile) return undefined;
  if (!packageNames.has(file)) {
    const manifest = ts.findConfigFile(file.fileName, (path) => !!nameIn(path), 'package.json');
    packageNames.set(file, manifest && nameIn(manifest));
  }
  return packageNames.get(file);
}

export function isOurs(declaration: ts.Node | undefined): boolean {
  return packageOf(declaration) === 'frostwork';
}

/** A mapped type, such as Immer's `Draft`, keeps the declarations of the members that it maps. */
export function isOurMember(member: ts.Symbol | undefined): member is ts.Symbol {
  return member?.declarations?.some(isOurs) ?? false;
}

/** The name of the statement that `declaration` is or lies in, less the suffix with which a bundler tells two apart. */
export function topLevelName(declaration: ts.Node | undefined): string {
  const statement = ts.findAncestor(declaration, ({ parent }) => !!parent && ts.isSourceFile(parent));
  return (statement as ts.DeclarationStatement | undefined)?.name?.text.replace(/\$\d+$/, '') ?? '';
}

/** The name of our function or type that `declaration` is part of. It is empty for anybody else's. */
export function ourNameOf(declaration: ts.Node | undefined): string {
  return isOurs(declaration) ? topLevelName(declaration) : '';
}

/** Whether `type` is what a `Draft` type makes of a plain object, so that a recipe may assign to its fields. */
export function isObjectDraft(type: ts.Type): boolean {
  const mapping = type.getSymbol()?.declarations?.find(ts.isMappedTypeNode);
  const drafts = /^(frostwork|immer|@reduxjs\/toolkit)$/.test(packageOf(mapping) ?? '');
  return drafts && topLevelName(mapping).endsWith('Draft');
}
