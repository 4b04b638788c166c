/* Finds the members that only the library's own code can name, which a build may rename. */
import ts from 'typescript';

/** Their members are met outside the bundle: by callers, and in WebGPU's descriptors. */
const BOUNDARY = /\/src\/base\/(types|errors)\.ts$|@webgpu\/types/;

function webAssemblyExports(): string[] {
  const sources = ts.sys.readDirectory('src/kernels/assembly').map((path) => ts.sys.readFile(path));
  return [...sources.join().matchAll(/export function (\w+)/g)].map(([, name]) => name);
}

export interface Members {
  /** Those that may be renamed. */
  inner: string[];
  /** Of those, the ones that are private wherever they stand, for each class with its ancestors. */
  privateByClass: string[][];
}

export function findMembers(entry: string): Members {
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, '.');
  const program = ts.createProgram([ts.sys.resolvePath(entry)], {
    ...options,
    types: ['@webgpu/types'],
  });
  const checker = program.getTypeChecker();
  const isOwn = ({ isDeclarationFile }: ts.SourceFile): boolean => !isDeclarationFile;
  const declared = new Set<string>();
  const shared = new Set<string>();
  const classes: string[][] = [];
  const kept = new Set(webAssemblyExports());

  /** A name stays unless every type that it is used on is the library's, and declares it. */
  const noteUse = (name: ts.Node, owner: ts.Type | undefined): void => {
    if (!owner || !ts.isIdentifier(name)) return;
    const type = checker.getApparentType(owner.getNonNullableType());
    const places = (type.isUnion() ? type.types : [type]).flatMap(
      (part) => part.getProperty(name.text)?.declarations ?? [],
    );
    const isInner = (place: ts.Node): boolean =>
      isOwn(place.getSourceFile()) && !ts.isAsExpression(place.parent.parent);
    if (places.length === 0 || !places.every(isInner)) kept.add(name.text);
  };

  const noteUses = (node: ts.Node): void => {
    if (ts.isStringLiteralLike(node)) kept.add(node.text);
    if (ts.isClassDeclaration(node)) {
      classes.push(
        checker
          .getTypeAtLocation(node)
          .getProperties()
          .map(({ name }) => name),
      );
    } else if (ts.isPropertyAccessExpression(node)) {
      noteUse(node.name, checker.getTypeAtLocation(node.expression));
    } else if (ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent)) {
      noteUse(node.propertyName ?? node.name, checker.getTypeAtLocation(node.parent));
    } else if (ts.isObjectLiteralExpression(node)) {
      const type = checker.getContextualType(node);
      for (const { name } of node.properties) {
        if (name) noteUse(name, type);
        if (name) shared.add(name.getText());
      }
    }
  };

  for (const file of program.getSourceFiles()) {
    const isBoundary = BOUNDARY.test(file.fileName);
    const visit = (node: ts.Node): void => {
      const name = ts.isClassElement(node) || ts.isTypeElement(node) ? node.name : undefined;
      if (name && ts.isIdentifier(name)) {
        (isBoundary ? kept : declared).add(name.text);
        const flags = ts.getCombinedModifierFlags(node as ts.Declaration);
        if (!(flags & ts.ModifierFlags.Private) || flags & ts.ModifierFlags.Static)
          shared.add(name.text);
      }
      if (isOwn(file)) noteUses(node);
      node.forEachChild(visit);
    };
    if (isOwn(file) || isBoundary) visit(file);
  }
  const inner = [...declared].filter((name) => !kept.has(name));
  const isPrivate = (name: string): boolean => inner.includes(name) && !shared.has(name);
  return { inner, privateByClass: classes.map((names) => names.filter(isPrivate)) };
}
