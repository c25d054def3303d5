// The posts slice that the Redux Essentials tutorial builds, with a dictionary in place of its array.
import { createAction, createAsyncThunk, nanoid, type PayloadAction } from '@reduxjs/toolkit';
import { OrderedDictionary } from 'frostwork';
import { createEntityAdapter, createSlice } from 'frostwork/toolkit';

type ReactionName = 'thumbsUp' | 'tada' | 'heart';

interface Post {
  id: string;
  title: string;
  content: string;
  user: string;
  reactions: Record<ReactionName, number>;
}

interface PostsState {
  posts: OrderedDictionary<string, Post>;
  status: 'idle' | 'pending' | 'succeeded' | 'failed';
  error: string | null;
}

const initialState: PostsState = { posts: OrderedDictionary.empty(), status: 'idle', error: null };
const noReactions = { thumbsUp: 0, tada: 0, heart: 0 };

export const loggedOut = createAction('auth/loggedOut');
export const fetchPosts = createAsyncThunk('posts/fetch', (load: () => Promise<Post[]>) => load());

export const posts = createSlice({
  name: 'posts',
  initialState,
  reducers: {
    postAdded: {
      reducer(state, action: PayloadAction<Post>) {
        state.posts.add(action.payload.id, action.payload);
      },
      prepare: (title: string, content: string, user: string) => ({
        payload: { id: nanoid(), title, content, user, reactions: noReactions },
      }),
    },
    postUpdated(state, action: PayloadAction<Pick<Post, 'id' | 'title' | 'content'>>) {
      const { id, title, content } = action.payload;
      const post = state.posts.find((each) => each.id === id);
      if (post) {
        post.title = title;
        post.content = content;
      }
    },
    reactionAdded(state, { payload: { id, name } }: PayloadAction<{ id: string; name: ReactionName }>) {
      state.posts.get(id)!.reactions[name]++;
    },
  },
  extraReducers: (builder) => {
    builder
      .addCase(loggedOut, () => initialState)
      .addCase(fetchPosts.pending, (state) => {
        state.status = 'pending';
      })
      .addCase(fetchPosts.fulfilled, (state, action) => {
        state.status = 'succeeded';
        for (const post of action.payload) state.posts.set(post.id, post);
      })
      .addCase(fetchPosts.rejected, (state, action) => {
        state.status = 'failed';
        state.error = action.error.message ?? 'Unknown error';
      });
  },
  selectors: {
    selectPostById: (state, id: string) => state.posts.get(id),
    selectPostsByUser: (state, user: string) => state.posts.filter((post) => post.user === user),
  },
});

export const users = createEntityAdapter<{ id: string; name: string }>();
export const usersSlice = createSlice({
  name: 'users',
  initialState: users.getInitialState(),
  reducers: { joined: users.addOne },
});
