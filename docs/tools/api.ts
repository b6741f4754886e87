import { join } from 'node:path';
import type { Published } from '@bitonic/release/packages';
import { Application, ReflectionKind, type TypeDocOptions } from 'typedoc';
import { compilerOptions } from './compiler.ts';

/** Parts of types that typedoc takes for members. They only match a shape, and nobody can use them. */
const PATTERNS: Record<string, string[] | undefined> = {
  '@bitonic/keys': ['HalfFloatArray.__type.Float16Array', 'HalfFloatArray.__type.Float16Array.__type.prototype'],
  '@bitonic/sort': ['KeysLike.__type.slice', 'Cell.__type.valueOf'],
};

/**
 * Writes one page for each package, and an index that lists them as given. Rejects if an export or a member has no
 * comment, if a `{@link}` is dead, or if an export mentions a type that no package exports.
 */
export async function writeApiPages(listed: readonly Pick<Published, 'name' | 'folder'>[], out: string) {
  // An export of two packages is described under the first that typedoc reads, so `keys` must come before `sort`.
  const packages = listed.toSorted((a, b) => a.name.localeCompare(b.name));
  const entryPoints = packages.map(({ folder }) => join(folder, 'src/index.ts').replaceAll('\\', '/'));
  const options = {
    name: 'API',
    entryPoints,
    sortEntryPoints: false,
    // A package's own `typecheck` does this.
    skipErrorChecking: true,
    validation: { notDocumented: true, notExported: false, invalidLink: true },
    // By default only the root package would be checked.
    packagesRequiringDocumentation: packages.map(({ name }) => name),
    intentionallyNotDocumented: packages.flatMap(({ name }) => PATTERNS[name]?.map((path) => `${name}.${path}`) ?? []),
    readme: 'none',
    disableSources: true,
    excludeExternals: true,
    groupOrder: ['Functions', 'Classes', 'Variables', 'Interfaces', 'Type Aliases', '*'],
    logLevel: 'Warn',
    plugin: ['typedoc-plugin-markdown', 'typedoc-vitepress-theme'],
    out,
    router: 'module',
    sidebar: { autoConfiguration: false },
    hideBreadcrumbs: true,
    useCodeBlocks: true,
    expandParameters: true,
    indexFormat: 'table',
    useFirstParagraphOfCommentAsSummary: true,
    parametersFormat: 'table',
    interfacePropertiesFormat: 'table',
    classPropertiesFormat: 'table',
    typeDeclarationFormat: 'table',
    tableColumnSettings: { hideInherited: true, hideModifiers: true, hideOverrides: true },
  };
  const app = await Application.bootstrapWithPlugins(options as TypeDocOptions, []);
  // One program over all the sources, so that a type links to the package that declares it.
  const paths = Object.fromEntries(packages.map(({ name }, index) => [name, [entryPoints[index]]]));
  app.options.setCompilerOptions(entryPoints, { ...compilerOptions(), paths }, undefined);
  const project = await app.convert();
  if (project) {
    for (const [index, module] of project.getChildrenByKind(ReflectionKind.Module).entries()) {
      module.name = packages[index].name;
    }
    const place = (module: { name: string }) => listed.findIndex(({ name }) => name === module.name);
    for (const { children } of project.groups ?? []) children.sort((a, b) => place(a) - place(b));
    app.validate(project);
    // typedoc looks for types that are not exported in only one package at a time.
    app.options.setValue('validation', { notDocumented: false, notExported: true, invalidLink: false });
    for (const { name } of packages) {
      project.packageName = name;
      app.validate(project);
    }
    await app.generateOutputs(project);
  }
  if (!project || app.logger.hasErrors() || app.logger.hasWarnings()) {
    throw new Error('The API documentation is incomplete; mend the warnings above.');
  }
}
