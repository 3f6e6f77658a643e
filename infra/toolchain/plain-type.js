// Spells a type out in full. What zod infers is otherwise a reference to zod's own machinery.
import ts from 'typescript';

const { TypeFlags, SymbolFlags } = ts;

/**
 * `nameOf` gives the name of a type that is declared on its own, or else undefined. What we only
 * read (`isInput`) also takes read-only lists, and `undefined` for a key that is left out.
 */
export function plainTypes(checker, nameOf, isInput) {
  const refer = (type) => nameOf(type) ?? spell(type);

  function spell(type) {
    if (type.isUnion()) return union(type.types);
    if (type.isIntersection()) return type.types.map(refer).join(' & ');
    if (!(type.flags & TypeFlags.Object)) return checker.typeToString(type);
    if (checker.isArrayLikeType(type)) return list(type);
    const [signature] = type.getCallSignatures();
    return signature ? callback(signature) : object(type);
  }

  function union(types) {
    const members = new Set(types.map(refer));
    if (members.has('true') && members.delete('false')) {
      members.delete('true');
      members.add('boolean');
    }
    // The compiler's own order depends on what it happened to meet first.
    const rank = (member) => (['null', 'undefined'].includes(member) ? `~${member}` : member);
    return [...members].sort((a, b) => (rank(a) < rank(b) ? -1 : 1)).join(' | ');
  }

  function list(type) {
    const items = checker.getTypeArguments(type).map(refer);
    const isReadonly = isInput || !type.getProperty('push');
    const text = checker.isTupleType(type) ? `[${items.join(', ')}]` : `(${items[0]})[]`;
    return isReadonly ? `readonly ${text}` : text;
  }

  function callback(signature) {
    const parameters = signature.parameters.map(
      (parameter) => `${parameter.name}: ${refer(checker.getTypeOfSymbol(parameter))}`,
    );
    return `((${parameters.join(', ')}) => ${refer(signature.getReturnType())})`;
  }

  function object(type) {
    const entries = checker
      .getIndexInfosOfType(type)
      .map(({ keyType, type: value }) => `[key: ${refer(keyType)}]: ${refer(value)}`);
    return `{\n${[...checker.getPropertiesOfType(type).map(property), ...entries].join(';\n')}\n}`;
  }

  function property(symbol) {
    const isOptional = symbol.flags & SymbolFlags.Optional;
    const text = refer(checker.getTypeOfSymbol(symbol));
    const name = /^\w+$/.test(symbol.name) ? symbol.name : `'${symbol.name}'`;
    const member = isOptional
      ? `?: ${isInput ? text : text.replace(/ \| undefined$/, '')}`
      : `: ${text}`;
    return commentOn(symbol, checker) + name + member;
  }

  return spell;
}

/** From its doc comment, or from its schema's `describe`. */
export function commentOn(symbol, checker) {
  const call = symbol.declarations?.[0]?.initializer;
  const isDescribed = call?.expression?.name?.text === 'describe';
  const text = isDescribed
    ? call.arguments[0].text
    : ts.displayPartsToString(symbol.getDocumentationComment(checker));
  return text ? `/** ${text.replaceAll('\n', ' ')} */\n` : '';
}
