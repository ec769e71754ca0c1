import ts from 'typescript';

const STRICT = {
  strict: true,
  noUnusedLocals: true,
  noEmit: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.ESNext,
  types: [],
  allowImportingTsExtensions: true,
};

const OPTIONS = { ...STRICT, moduleResolution: ts.ModuleResolutionKind.Bundler, skipLibCheck: true };
const host = ts.createCompilerHost(OPTIONS);
const libraries = new Map();

/** TypeScript's own declarations are larger than any file under test, so they are parsed once. */
function getSourceFile(path, ...rest) {
  if (!path.startsWith(host.getDefaultLibLocation())) return host.getSourceFile(path, ...rest);
  if (!libraries.has(path)) libraries.set(path, host.getSourceFile(path, ...rest));
  return libraries.get(path);
}

export function compile(...files) {
  const program = ts.createProgram(files, OPTIONS, { ...host, getSourceFile });
  const errors = ts
    .getPreEmitDiagnostics(program)
    .slice(0, 5)
    .map(({ file, start, messageText }) => {
      const line = file?.text.split('\n')[file.getLineAndCharacterOfPosition(start).line];
      return `${line?.trim()}: ${ts.flattenDiagnosticMessageText(messageText, ' ').slice(0, 200)}`;
    });
  return { program, errors };
}

/**
 * For each exported function, a maker of random arguments. It reads only the compiler's own view of the
 * types. `pick(n)` gives a number below n. All lists of one call are equally long, as paired lists must be.
 */
export function argumentMakers(program, file) {
  const checker = program.getTypeChecker();
  const functions = program
    .getSourceFile(file)
    .statements.filter(
      (one) =>
        ts.isFunctionDeclaration(one) && one.body && one.typeParameters && !one.name.text.startsWith('$'),
    );
  return new Map(
    functions.map(({ name, parameters }) => [
      name.text,
      (pick) => {
        let serial = 0;
        const length = 1 + pick(3);
        const valueOf = (type) => {
          // Where any word will do, a number may look like a count to a server.
          if (type.isUnion() && type.types.some(({ flags }) => flags & ts.TypeFlags.TypeParameter))
            return `w${serial++}`;
          // A cursor.
          if (type.flags & ts.TypeFlags.String) return '0';
          if (type.isUnion()) return valueOf(type.types[pick(type.types.length)]);
          if (type.flags & (ts.TypeFlags.Undefined | ts.TypeFlags.Never)) return undefined;
          if (type.flags & ts.TypeFlags.BooleanLiteral) return checker.typeToString(type) === 'true';
          if (type.isStringLiteral()) return type.value;
          if (type.flags & ts.TypeFlags.TemplateLiteral) return type.texts.join('1');
          if (type.flags & ts.TypeFlags.Number) return 1 + pick(3);
          if (type.flags & ts.TypeFlags.BigInt) return 2n;
          const pairValue = type.getStringIndexType();
          if (pairValue)
            return Object.fromEntries(Array.from({ length }, () => [`w${serial++}`, valueOf(pairValue)]));
          if (checker.isArrayType(type))
            return Array.from({ length }, () => valueOf(checker.getTypeArguments(type)[0]));
          return Object.fromEntries(
            type.getProperties().map((field) => [field.name, valueOf(checker.getTypeOfSymbol(field))]),
          );
        };
        return parameters.flatMap((parameter) => {
          const value = valueOf(checker.getTypeFromTypeNode(parameter.type));
          return parameter.dotDotDotToken ? value : [value];
        });
      },
    ]),
  );
}
