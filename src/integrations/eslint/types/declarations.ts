// Where a type or a function is declared. A name says nothing, since anybody may have a `List` or a `setIn`.
import ts from 'typescript';

const packageNames = new Map<string, string | undefined>();

/** The name in a manifest. One that only sets the module type has none, and a damaged one is the compiler's to report. */
function nameIn(manifest: string): string | undefined {
  const { config } = ts.readConfigFile(manifest, (path) => ts.sys.readFile(path)) as {
    config?: { name?: string };
  };
  return config?.name;
}

/** Goes by the manifest and not by the path, which a link, a workspace or an alias changes. */
function packageAround(path: string): string | undefined {
  const end = path.lastIndexOf('/');
  if (end < 0) return undefined;
  const folder = path.slice(0, end);
  if (!packageNames.has(folder))
    packageNames.set(folder, nameIn(`${folder}/package.json`) ?? packageAround(folder));
  return packageNames.get(folder);
}

/** The package whose published declarations hold `declaration`. */
export function packageOf(declaration: ts.Node | undefined): string | undefined {
  const file = declaration?.getSourceFile();
  return file?.isDeclarationFile ? packageAround(file.fileName) : undefined;
}

export function isOurs(declaration: ts.Node | undefined): boolean {
  return packageOf(declaration) === 'frostwork';
}

/** A mapped type, such as Immer's `Draft`, keeps the declarations of the members that it maps. */
export function isOurMember(member: ts.Symbol | undefined): member is ts.Symbol {
  return member?.declarations?.some(isOurs) ?? false;
}

/** The name of the statement that `declaration` is or lies in, less the suffix with which a bundler tells two apart. */
export function topLevelName(declaration: ts.Node): string | undefined {
  const statement = ts.findAncestor(declaration, ({ parent }) => !!parent && ts.isSourceFile(parent));
  return (statement as ts.DeclarationStatement | undefined)?.name?.text.replace(/\$\d+$/, '');
}

/** The name of our function or type that `declaration` is part of. */
export function ourNameOf(declaration: ts.Node | undefined): string | undefined {
  return declaration && isOurs(declaration) ? topLevelName(declaration) : undefined;
}
