import { expect, it } from 'vitest';
import { differingLines } from './ran-script.js';
import { digestOfCode } from './same-code.js';

/** `§` follows each function that was never called. */
function ran(marked: string, isModule = true, evaluated: string[] = []) {
  const pieces = marked.split('§');
  const idleEnds = new Set(pieces.slice(0, -1).map((_, index) => pieces.slice(0, index + 1).join('').length));
  return { source: pieces.join(''), isModule, idleEnds, evaluated };
}

const digest = (...args: Parameters<typeof ran>) => digestOfCode(ran(...args), (text) => text);

it('cuts out the statements that differ, with their idle functions', () => {
  const bundle = (middle: string) => ran(`d(()=>0§);\n${middle};\nd(()=>9§);\n`);
  expect(differingLines(bundle('d(a=>1§)'), bundle('d(b=>22§)'))).toEqual([
    ran('\nd(a=>1§);', false),
    ran('\nd(b=>22§);', false),
  ]);
  expect(differingLines(bundle('d(`;\na=>1;\n`)'), bundle('d(`;\nb=>1;\n`)'))).toBeUndefined();
});

it.each([
  ['comments and layout', 'f(1,"a")', "// why\nf( 1, 'a' );"],
  ['local names', 'const a=1,b=2;f(c=>a+c,b)', 'const b=1,c=2;f(a=>b+a,c)'],
  [
    'labels and private names',
    'e:for(;;)break e;class A{#a;m(){this.#a;A}}',
    't:for(;;)break t;class B{#b;m(){this.#b;B}}',
  ],
  ['a shorthand', 'const a=1;f({a})', 'const b=1;f({a:b})'],
  ['the body of an idle function', 'f(function(){g(1)}§,()=>1§)', 'f(function(){let a;h(a)}§,()=>{return 2}§)'],
  ['a helper of an idle function', 'f(()=>1§)', 'function a(){}§const b=()=>2§;f(()=>a(b)§)'],
  ['the local name of an import or export', 'import{a}from"m";export{a}', 'import{a as b}from"m";export{b as a}'],
])('sees past %s', (_, before, after) => {
  expect(digest(before)).toBeDefined();
  expect(digest(after)).toBe(digest(before));
});

it.each([
  ['a number', 'f(1)', 'f(2)'],
  ['a string', 'f("1")', 'f(1)'],
  ['a template', 'f(`a${b}`)', 'f(`c${b}`)'],
  ['a pattern', 'f(/a/g)', 'f(/a/)'],
  ['an operator', 'f(a<b)', 'f(a<=b)'],
  ['another variable', 'const a=1,b=2;f(a)', 'const a=1,b=2;f(b)'],
  ['a variable that now shadows', 'const a=1;f(b=>a)', 'const a=1;f(a=>a)'],
  ['a global', 'f(innerWidth)', 'f(innerHeight)'],
  ['a property', 'const a={};f(a.b)', 'const a={};f(a.c)'],
  ['the key of a shorthand', 'const a=1;f({a})', 'const b=1;f({b})'],
  ['the key of a pattern', 'const{a}=g;f(a)', 'const{b}=g;f(b)'],
  ['a line break that ends a statement', 'f(()=>{return 1})', 'f(()=>{return\n1})'],
  ['a hole', 'f([1,,2])', 'f([1,2])'],
  ['what is imported', 'import{a}from"m";f(a)', 'import{b}from"m";f(b)'],
  ['exported names that swap', 'export const a=1,b=2', 'export const b=1,a=2'],
  ['a branch that was not taken, in a function that ran', 'f(()=>{if(a)g(1)})', 'f(()=>{if(a)g(2)})'],
  ['the length of an idle function', 'f(a=>1§)', 'f((a,b)=>1§)'],
  ['an idle function that is handed on', 'const a=()=>1§;f()', 'const a=()=>1§;f(a)'],
  ['a function that only one side called', 'f(()=>1§)', 'f(()=>1)'],
  ['a constant beside an idle function', 'const a=()=>1§,b=1;f(b)', 'const a=()=>1§,b=2;f(b)'],
])('tells %s', (_, before, after) => {
  expect([digest(before), digest(after)]).not.toContain(undefined);
  expect(digest(after)).not.toBe(digest(before));
});

it('keeps the names that a classic script shares with others', () => {
  expect(digest('var a=1,b=2', false)).not.toBe(digest('var b=1,a=2', false));
  expect(digest('function a(){}§', false)).not.toBe(digest('', false));
});

it('keeps a function that is run from its text', () => {
  const withLimit = (limit: number) =>
    digest(`f(function(){spin(${limit})}§)`, true, [`(function(){spin(${limit})})()`]);
  expect(withLimit(1)).not.toBe(withLimit(2));
});

it('has no digest for what it cannot parse', () => {
  expect(digest('const = 1')).toBeUndefined();
});
