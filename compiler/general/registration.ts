/** Twins that are noted with their function where that is made, and so may use the inside of its class or closure. */
import { ts } from 'ts-morph';
import { linesOf, type Addition } from '../code/module.js';
import { quote } from '../marker.js';
import { nameOf } from '../read/regions.js';
import { descendants, faultAt, hasDecorators, isStatic, type FunctionNode } from '../read/syntax.js';
import { braced, type Twin } from './context.js';
import { inferredName, memberHead } from './literals.js';
import { statementOf } from './placement.js';
import { rulesOf, underRules } from './rules.js';
import type { Workshop } from './workshop.js';

export function register(shop: Workshop, node: FunctionNode): Twin | undefined {
  if (shop.isHere(node) && shop.isInRegion(node)) return undefined;
  return shop.tolerated(() =>
    shop.once(shop.inPlace, node, (note) => {
      const real = shop.isHere(node) ? undefined : shop.reach({ kind: 'function', node });
      if (real !== undefined || ts.isFunctionDeclaration(node) || !shop.isHere(node)) {
        if (real === undefined && !shop.isHere(node)) throw faultAt(node, 'outOfReach', nameOf(node));
        const { addition: beside, unit } = shop.twinBeside(node);
        const first = ((statementOf(node).parent as ts.Block).statements as readonly ts.Statement[]).find(
          (each) =>
            !ts.isImportDeclaration(each) && !(ts.isExpressionStatement(each) && ts.isStringLiteral(each.expression)),
        )!;
        const addition = shop.module.add(
          '$registration',
          real === undefined && !ts.isSourceFile(first.parent) ? first.pos : 'top',
        );
        note({ addition, unit });
        const line = `${shop.module.runtime('$twin')}(${real ?? node.name!.getText()}, ${underRules(shop.module, node, beside.name)});`;
        addition.lines = linesOf(addition.place === 'top' ? line : `\n${line}`);
      } else if (ts.isExpression(node)) wrapExpression(shop, node, note);
      else addToHolder(shop, node, note);
    }),
  );
}

function wrapExpression(shop: Workshop, node: FunctionNode, note: (twin: Twin) => void): void {
  const addition = shop.module.add('$registration', node.end);
  const context = shop.contextOf(node, addition, note);
  const twin = ts.isArrowFunction(node)
    ? shop.print(context, node, 'arrow')
    : `function${node.asteriskToken ? '*' : ''} ${node.name?.getText() ?? ''}${shop.print(context, node, 'function')}`;
  const name = node.name ? undefined : inferredName(node);
  addition.opening = { at: node.getStart(), text: `${shop.module.runtime('$twin')}(` };
  addition.lines = linesOf(`, ${underRules(shop.module, node, twin)}${name ? `, ${quote(name)}` : ''})`);
}

function addToHolder(shop: Workshop, node: FunctionNode, note: (twin: Twin) => void): void {
  const holder = node.parent;
  const isClass = ts.isClassLike(holder);
  const addition = shop.module.add(
    `${node.name!.getText().replace(/\W/g, '')}$general`,
    isClass ? holder.end - 1 : holder.end,
  );
  const context = shop.contextOf(node, addition, note);
  const twins = shop.module.runtime('$twins');
  if (ts.isPrivateIdentifier(node.name!)) {
    addition.lines = linesOf(
      `;\n${isStatic(node) ? 'static ' : ''}${node.asteriskToken ? '*' : ''}#${addition.name}${shop.print(context, node, 'function').replace(/^\(this: any(, )?/, '(')}\n`,
    );
    return;
  }
  // The literal that holds the twin is given the prototype of the real one.
  let home: string | undefined;
  if (!isClass)
    context.superText = () =>
      `${shop.module.global('Object')}.getPrototypeOf(${(home ??= shop.module.freshName('$home'))})`;
  const body = shop.print(context, node, 'member');
  const head = memberHead(node, node.name!.getText());
  const isSwitched = rulesOf(node) && !ts.isAccessor(node);
  const member = isSwitched
    ? `${node.name!.getText()}: ${underRules(shop.module, node, `function ${shop.print(context, node, 'function')}`)}`
    : head + body;
  const members = braced(member) + (shop.module.typed ? ' as any' : '');
  const literal = home ? `((${home}${shop.module.typed ? '?: any' : ''}) => (${home} = ${members}))()` : members;
  if (isClass)
    addition.lines = linesOf(
      `;\nstatic ${braced(`${twins}(this${isStatic(node) ? '' : '.prototype'}, ${literal}${hasDecorators(node) ? ', true' : ''});`)}\n`,
    );
  else [addition.opening, addition.lines] = [{ at: holder.getStart(), text: `${twins}(` }, linesOf(`, ${literal})`)];
}

export function noteBindings(shop: Workshop): Addition[] {
  const { file } = shop.source;
  return (file.text.includes('bind') ? [...descendants(file)] : []).flatMap((node) => {
    const callee = ts.isCallExpression(node) && !ts.isOptionalChain(node) ? node.expression : undefined;
    if (!callee || !ts.isPropertyAccessExpression(callee) || callee.name.text !== 'bind' || shop.isInRegion(node))
      return [];
    if (callee.expression.kind === ts.SyntaxKind.SuperKeyword) return [];
    const addition = shop.module.add('$registration', callee.expression.end);
    addition.opening = { at: callee.getStart(), text: `${shop.module.runtime('$bindable')}(` };
    addition.lines = linesOf(')');
    return [addition];
  });
}
