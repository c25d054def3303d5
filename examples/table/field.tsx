import { type ComponentProps, useState } from 'react';
import { announced, useAppDispatch } from './store';

interface FieldProps extends ComponentProps<'input'> {
  value: string;
  /** Takes the text, or gives what is wrong with it. */
  onCommit: (text: string) => string | void;
}

/** A text box whose value counts only once it is finished: Enter and leaving it commit, and Escape takes back. */
export function Field({ value, onCommit, ...props }: FieldProps) {
  const dispatch = useAppDispatch();
  const [typed, setTyped] = useState<string>();

  function reset(input: HTMLInputElement) {
    input.setCustomValidity('');
    setTyped(undefined);
  }

  function commit(input: HTMLInputElement) {
    const problem = typed !== undefined && typed !== value && onCommit(typed.trim());
    if (!problem) return reset(input);
    input.setCustomValidity(problem);
    dispatch(announced({ text: problem }));
  }

  return (
    <input
      {...props}
      value={typed ?? value}
      onChange={({ target }) => (target.setCustomValidity(''), setTyped(target.value))}
      onBlur={({ target }) => commit(target)}
      onKeyDown={({ key, nativeEvent, currentTarget }) => {
        if (key === 'Enter' && !nativeEvent.isComposing) commit(currentTarget);
        if (key === 'Escape') reset(currentTarget);
      }}
    />
  );
}
