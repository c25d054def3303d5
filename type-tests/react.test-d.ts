import { createElement, memo, type MouseEventHandler, type ReactNode } from 'react';
import { expectAssignable, expectError, expectType } from 'tsd';
import { List, type UndoHistory } from 'frostwork';
import { propsEqual, useUndoHistory } from 'frostwork/react';

expectAssignable<ReactNode>(List.of(createElement('b')));

const View = memo(({ items }: { items: List<string> }) => items, propsEqual);
createElement(View, { items: List.of('a') });
expectError(createElement(View, { items: List.of(1) }));

const { present, history, set, undo, cancelGroup } = useUndoHistory(() => List.of(1), { limit: 10 });
expectType<List<number>>(present);
expectType<UndoHistory<List<number>>>(history);
expectType<string>(useUndoHistory('').present);
expectAssignable<MouseEventHandler>(undo);
expectAssignable<MouseEventHandler>(cancelGroup);
set((list) => list.push(2), { group: 'typing' });
expectError(set([1]));
