// Writes the library's types as one file that a person can read. Bundlers of declarations keep
// each inferred type as `z.output<typeof …>`, which would publish all of zod as part of our API.
import { copyFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import ts from 'typescript';
import { root } from './bundle.js';
import { commentOn, plainTypes } from './plain-type.js';

const FALLBACK = 'without-rxjs.d.ts';

const indexOf = (name) => join(root, 'packages', name, 'src/index.ts');
const { config } = ts.readConfigFile(join(root, 'tsconfig.json'), ts.sys.readFile);
const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, root);
const program = ts.createProgram([indexOf('sdk')], {
  ...options,
  configFilePath: join(root, 'tsconfig.json'),
});
const checker = program.getTypeChecker();

const original = (symbol) =>
  symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
const exportsOf = (name) =>
  checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(indexOf(name))))
    .map(original);
const exported = exportsOf('sdk').sort((a, b) => (a.name < b.name ? -1 : 1));

/** It grows while it is read, as declarations name others. */
const needed = new Set(exported);

/** The contract's other shapes keep their names too, so that each is written once. */
const named = new Map(
  [...['basics', 'events'].flatMap(exportsOf).filter(isShape), ...exported].map((symbol) => [
    typeOf(symbol),
    symbol,
  ]),
);

function nameOf(type) {
  const symbol = named.get(type);
  if (symbol) needed.add(symbol);
  return symbol?.name;
}

function typeOf(symbol) {
  return checker.getDeclaredTypeOfSymbol(symbol);
}

function isShape(symbol) {
  const type = typeOf(symbol);
  return (type.types ?? [type]).every(({ flags }) => flags & ts.TypeFlags.Object);
}

function declare(symbol) {
  const [declaration] = symbol.declarations;
  const isData = !(symbol.flags & ts.SymbolFlags.Value) && !declaration.typeParameters;
  const prefix = exported.includes(symbol) ? 'export ' : '';
  if (!isData) return asWritten(declaration, prefix);
  const spell = plainTypes(checker, nameOf, /(Input|Options)$/.test(symbol.name));
  const type = spell(typeOf(symbol));
  return `${commentOn(symbol, checker)}${prefix}type ${symbol.name} = ${type};`;
}

/** A class, a function or a generic type, as the compiler would declare it. */
function asWritten(declaration, prefix) {
  const source = declaration.getSourceFile();
  const { outputText } = ts.transpileDeclaration(source.text, { fileName: source.fileName });
  const statement = ts
    .createSourceFile('declared.d.ts', outputText, ts.ScriptTarget.Latest, true)
    .statements.find(({ name }) => name?.text === declaration.name.text);
  needTypesIn(statement, source);
  const comment = statement.jsDoc?.at(-1).getText() ?? '';
  return `${comment}\n${prefix}${statement.getText().replace(/^export /, '')}`;
}

function needTypesIn(node, source) {
  if (ts.isTypeReferenceNode(node)) {
    const found = checker.resolveName(node.typeName.getText(), source, ts.SymbolFlags.Type, true);
    const symbol = found && original(found);
    const file = symbol?.declarations[0].getSourceFile().fileName;
    if (file && !file.includes('/node_modules/')) needed.add(symbol);
  }
  node.forEachChild((child) => needTypesIn(child, source));
}

const parts = [`/// <reference path="./${FALLBACK}" />`, "import type { Observable } from 'rxjs';"];
for (const symbol of needed) parts.push(declare(symbol));
// Without this, a declaration file exports everything in it.
parts.push('export {};');

const file = join(root, 'dist/index.d.ts');
const style = await resolveConfig(file);
writeFileSync(file, await format(parts.join('\n\n'), { ...style, filepath: file }));
copyFileSync(join(import.meta.dirname, FALLBACK), join(root, 'dist', FALLBACK));
