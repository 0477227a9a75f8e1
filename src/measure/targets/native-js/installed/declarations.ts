import type { Node } from '@babel/types';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { nameOf, parseSource } from '../../../../analyse/readers/source/syntax.js';

const ENDINGS = ['.ts', '.tsx', '.d.ts', '.js', '/index.ts', '/index.js'];

export interface Declaration {
  node: Node;
  file: string;
}

/** Finds what a type's name stands for, in its own file or through relative imports. */
export class Declarations {
  private readonly files = new Map<string, Node[]>();

  statementsOf(file: string): Node[] {
    const statements = this.files.get(file) ?? parseSource(readFileSync(file, 'utf8'), file)?.body ?? [];
    this.files.set(file, statements);
    return statements;
  }

  find(name: string, file: string, seen = new Set<string>()): Declaration | undefined {
    if (seen.has(file)) return undefined;
    seen.add(file);
    const statements = this.statementsOf(file);
    for (const statement of statements) {
      const node = ('declaration' in statement && statement.declaration) || statement;
      if ('id' in node && node.id && nameOf(node.id) === name && !node.type.includes('Function')) return { node, file };
    }
    for (const statement of statements) {
      if (!('source' in statement) || statement.source?.type !== 'StringLiteral') continue;
      const there = statement.type === 'ExportAllDeclaration' ? name : originalName(statement, name);
      const stem = join(dirname(file), statement.source.value.replace(/\.js$/, ''));
      if (there === undefined || !statement.source.value.startsWith('.')) continue;
      const other = ENDINGS.map((ending) => stem + ending).find(existsSync);
      const found = other === undefined ? undefined : this.find(there, other, seen);
      if (found) return found;
    }
    return undefined;
  }
}

function originalName(statement: Node, name: string): string | undefined {
  for (const each of ('specifiers' in statement && statement.specifiers) || []) {
    if (each.type === 'ImportSpecifier' && each.local.name === name) return nameOf(each.imported);
    if (each.type === 'ExportSpecifier' && nameOf(each.exported) === name) return each.local.name;
  }
  return undefined;
}
