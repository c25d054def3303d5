import type { Draft as ImmerDraft } from 'immer';
import { expectError, expectType } from 'tsd';
import { create, createStore, type StateCreator } from 'zustand';
import { combine, devtools, persist, subscribeWithSelector } from 'zustand/middleware';
import { immer } from 'zustand/middleware/immer';
import { List, UndoHistory } from 'frostwork';
import { drafts, type Draft, type ListDraft } from 'frostwork/zustand';

interface Todo {
  readonly done: boolean;
}
interface Board {
  readonly todos: List<Todo>;
  readonly count: number;
  add(todo: Todo): void;
}
const todos = List.empty<Todo>();

const useBoard = create<Board>()(
  drafts((set, get) => ({
    todos,
    count: 0,
    add(todo) {
      expectType<Board>(get());
      set((state) => expectType<Draft<Board>>(state));
      set((state) => state.todos.push(todo));
    },
  })),
);
expectType<List<Todo>>(useBoard((state) => state.todos));

// A recipe writes or returns fields, and a value is merged or replaces.
useBoard.setState((state) => void (state.todos.get(0)!.done = true));
useBoard.setState((state) => ({ todos: state.todos.filter((todo) => todo.done) }));
useBoard.setState((state) => ({ todos, count: state.count + 1 }));
useBoard.setState((state) => state.todos.clear(), true);
useBoard.setState({ count: 1 });
useBoard.setState(useBoard.getInitialState(), true);
expectError(useBoard.setState({ count: 1 }, true));
expectError(useBoard.setState(() => ({ count: 1 }), true));
expectError(useBoard.setState({ count: 'one' }));
expectError(useBoard.setState((state) => state.todos.push(1)));
expectError(useBoard.setState({ count: 1 }, false, 'no devtools'));

// Each of these would throw.
expectError(useBoard.setState((state) => state.count++));
expectError(useBoard.setState((state) => ({ todos: state.todos.push({ done: true }) })));
expectError(useBoard.setState(async (state) => state.todos.clear()));

// The state is inferred, and may be a collection or a history, of which there are no parts to merge.
const numbers = createStore(drafts(() => List.of(1)));
expectType<List<number>>(numbers.getState());
numbers.setState((list) => expectType<ListDraft<number>>(list));
numbers.setState((list) => list.filter((n) => n > 1));
numbers.setState(List.of(2));
expectError(numbers.setState({ size: 1 }));
const history = createStore(drafts(() => UndoHistory.of(1)));
history.setState((state) => state.undo());
expectError(history.setState({ present: 2 }));

createStore(
  drafts<Board>((set) => ({ todos, count: 0, add: (todo) => set((state) => state.todos.push(todo)) })),
);
create(drafts(combine({ todos }, (set) => ({ clear: () => set((state) => state.todos.clear()) }))));

// Other middleware keep what they add, on either side.
const useInner = create<Board>()(
  devtools(
    subscribeWithSelector(
      persist(
        drafts((set) => ({
          todos,
          count: 0,
          add: (todo) => set((state) => state.todos.push(todo), undefined, 'add'),
        })),
        { name: 'board' },
      ),
    ),
  ),
);
useInner.setState((state) => state.todos.clear(), true, { type: 'clear' });
expectError(useInner.setState({ count: 1 }, false, 1));
expectType<boolean>(useInner.persist.hasHydrated());
useInner.subscribe(
  (state) => state.todos,
  (selected) => expectType<List<Todo>>(selected),
);

const useOuter = create<Board>()(
  drafts(
    devtools(
      persist(
        (set) => ({ todos, count: 0, add: (todo) => set((state) => state.todos.push(todo), false, 'add') }),
        {
          name: 'board',
        },
      ),
    ),
  ),
);
useOuter.setState((state) => expectType<Draft<Board>>(state), false, 'look');

// Slices name the middleware, or are wrapped in it one by one.
interface Log {
  readonly log: List<string>;
  note(): void;
}
const logSlice: StateCreator<Board & Log, [['frostwork/drafts', never]], [], Log> = (set) => ({
  log: List.empty(),
  note: () => set((state) => state.log.push(`${state.todos.size} todos`)),
});
create<Board & Log>()(drafts((...args) => ({ ...useBoard.getState(), ...logSlice(...args) })));
const wrapped: StateCreator<Board & Log, [], [['frostwork/drafts', never]], Log> = drafts((set) => ({
  log: List.empty(),
  note: () => set((state) => expectType<Draft<Board & Log>>(state)),
}));
expectType<typeof wrapped>(drafts(logSlice));
create<Board & Log>()((...args) => ({ ...useBoard.getState(), ...wrapped(...args) }));

// zustand's own middleware keeps its own drafts in the same program.
createStore<{ todos: List<Todo> }>()(immer(() => ({ todos }))).setState((state) =>
  expectType<ImmerDraft<{ todos: List<Todo> }>>(state),
);
