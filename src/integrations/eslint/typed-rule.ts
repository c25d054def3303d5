import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { TypedFile } from './types/typed-file';

/** What a rule has found. `data` fills the places in its message. */
export interface Finding<Message extends string> {
  readonly node: TSESTree.Node;
  readonly messageId: Message;
  readonly data: Readonly<Record<string, string>>;
  readonly fix?: TSESLint.ReportFixFunction | undefined;
}

export type Rule<Message extends string> = TSESLint.RuleModule<Message>;

interface Definition<Message extends string> {
  readonly description: string;
  readonly messages: Record<Message, string>;
  readonly fixable?: 'code';
  listen(
    file: TypedFile,
    report: (finding: Finding<NoInfer<Message>> | undefined) => void,
  ): TSESLint.RuleListener;
}

/** A rule that needs the type checker. Without one it would find nothing and look satisfied, so it throws. */
export function typedRule<Message extends string>(definition: Definition<Message>): Rule<Message> {
  const { description, messages, fixable } = definition;
  const docs = { description, recommended: true, requiresTypeChecking: true };
  return {
    meta: { type: 'problem', docs, messages, schema: [], ...(fixable && { fixable }) },
    create(context) {
      if (!context.sourceCode) throw new Error('frostwork/eslint needs ESLint 9 or later');
      const { program, esTreeNodeToTSNodeMap } = context.sourceCode.parserServices ?? {};
      if (!program || !esTreeNodeToTSNodeMap) {
        throw new Error(
          `${context.id} needs type information, and has none for ${context.filename}. Parse the file with ` +
            "typescript-eslint's parser and set languageOptions.parserOptions.projectService to true, " +
            'or use `files` to keep this config to the files that have types.',
        );
      }
      const file = new TypedFile(context.sourceCode, program, esTreeNodeToTSNodeMap);
      return definition.listen(file, (finding) => finding && context.report(finding));
    },
  };
}
