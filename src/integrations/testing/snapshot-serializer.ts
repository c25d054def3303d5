import { hasPositions } from '../../collections/base/protocol';
import { isHistory } from '../../features/history/is-history';
import { kindOf } from '../../support/values';
import { entriesOf, shapeOf } from './shapes';

/** The settings of pretty-format that matter here. */
interface Layout {
  indent: string;
  maxDepth: number;
  min: boolean;
  spacingInner: string;
  spacingOuter: string;
}

/**
 * For `expect.addSnapshotSerializer(snapshotSerializer)` in Vitest or Jest. It prints the kind and the contents of
 * collections, builders and histories. A Dictionary or a HashSet is sorted, so that no snapshot depends on a hash.
 */
export const snapshotSerializer = {
  /** Whether `value` is one of ours. O(1). */
  test(value: unknown): boolean {
    return shapeOf(value) !== undefined;
  },

  /** The text of `value`. O(n log n). */
  serialize<C extends Layout>(
    value: unknown,
    config: C,
    indentation: string,
    depth: number,
    refs: unknown[],
    printer: (value: unknown, config: C, indentation: string, depth: number, refs: unknown[]) => string,
  ): string {
    const kind = kindOf(value) as string;
    if (refs.includes(value)) return '[Circular]';
    if (depth >= config.maxDepth) return `[${kind}]`;

    const traits = shapeOf(value)!;
    const inner = indentation + config.indent;
    const ancestors = [...refs, value];
    const print = (part: unknown): string => printer(part, config, inner, depth + 1, ancestors);
    const separator = isHistory(value) ? ': ' : ' => ';
    const lines = entriesOf(value).map((entry) => entry.map(print).join(separator));
    if (!hasPositions(traits)) lines.sort();

    const [open, close] = traits.shape === 'sequence' ? '[]' : '{}';
    if (lines.length === 0) return `${kind} ${open}${close}`;
    const body = lines.map((line) => inner + line).join(',' + config.spacingInner) + (config.min ? '' : ',');
    return `${kind} ${open}${config.spacingOuter}${body}${config.spacingOuter}${indentation}${close}`;
  },
};
