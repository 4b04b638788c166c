/* Finds the members that only the library's own code can name, which a build may rename. */
import ts from 'typescript';

/** Their members are met outside the bundle, by callers. */
const BOUNDARY = /\/src\/base\/(types|errors)\.ts$/;

export interface Members {
  /** Those that may be renamed. */
  inner: string[];
  /** Of those, the ones that may take the name of another outside their groups, most used first. */
  shareable: string[];
  /** The members that one object may have. */
  groups: Set<string>[];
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
  const uses = new Map<string, number>();
  const unique = new Set<string>();
  const groups: Set<string>[] = [];
  const kept = new Set<string>();

  const membersOf = (type: ts.Type | undefined): ts.Symbol[] =>
    type?.isUnion() ? type.types.flatMap(membersOf) : (type?.getApparentProperties() ?? []);

  /** An object may have more members than its type, and none may pass for an optional one. */
  const noteGroup = (...types: (ts.Type | undefined)[]): void => {
    const members = types.flatMap(membersOf);
    groups.push(new Set(members.map(({ name }) => name)));
    for (const { name, flags } of members) if (flags & ts.SymbolFlags.Optional) unique.add(name);
  };

  /** A name stays unless every type that it is used on is the library's, and declares it. */
  const noteUse = (name: ts.Node, owner: ts.Type | undefined): void => {
    if (!owner || !ts.isIdentifier(name)) return;
    uses.set(name.text, 1 + (uses.get(name.text) ?? 0));
    noteGroup(owner);
    const type = checker.getApparentType(owner.getNonNullableType());
    const places = (type.isUnion() ? type.types : [type]).flatMap(
      (part) => part.getProperty(name.text)?.declarations ?? [],
    );
    const isInner = (place: ts.Node): boolean =>
      isOwn(place.getSourceFile()) && !ts.isAsExpression(place.parent.parent);
    if (places.length === 0 || !places.every(isInner)) kept.add(name.text);
  };

  const mayBeKey = (text: ts.StringLiteralLike): boolean =>
    !ts.isLiteralTypeNode(text.parent) &&
    checker.getContextualType(text) !== checker.getStringType();

  const noteUses = (node: ts.Node): void => {
    if (ts.isStringLiteralLike(node) && mayBeKey(node)) kept.add(node.text);
    if (ts.isClassDeclaration(node)) {
      noteGroup(checker.getTypeAtLocation(node));
    } else if (ts.isPropertyAccessExpression(node)) {
      noteUse(node.name, checker.getTypeAtLocation(node.expression));
    } else if (ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent)) {
      noteUse(node.propertyName ?? node.name, checker.getTypeAtLocation(node.parent));
    } else if (ts.isObjectLiteralExpression(node)) {
      const type = checker.getContextualType(node);
      noteGroup(type, checker.getTypeAtLocation(node));
      for (const { name } of node.properties) if (name) noteUse(name, type);
      // A spread object's further members would overwrite those of the same name.
      if (node.properties.some(ts.isSpreadAssignment))
        for (const { name } of membersOf(checker.getTypeAtLocation(node))) unique.add(name);
    }
  };

  for (const file of program.getSourceFiles()) {
    const isBoundary = BOUNDARY.test(file.fileName);
    const visit = (node: ts.Node): void => {
      const isMember =
        ts.isClassElement(node) ||
        ts.isTypeElement(node) ||
        ts.isParameterPropertyDeclaration(node, node.parent);
      const name = isMember ? node.name : undefined;
      if (name && ts.isIdentifier(name)) (isBoundary ? kept : declared).add(name.text);
      noteUses(node);
      node.forEachChild(visit);
    };
    if (isOwn(file)) visit(file);
  }
  const inner = [...declared].filter((name) => !kept.has(name));
  const shareable = inner
    .filter((name) => !unique.has(name))
    .sort((a, b) => (uses.get(b) ?? 0) - (uses.get(a) ?? 0));
  return { inner, shareable, groups };
}
