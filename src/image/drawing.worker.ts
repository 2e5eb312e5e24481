import type { Caller } from '../workers/connect.js';
import { serve } from '../workers/serve.js';
import { drawingApi, type PageApi } from './drawing-api.js';

const callPage: Caller<PageApi> = serve(drawingApi((name, ...args) => callPage(name, ...args)));
