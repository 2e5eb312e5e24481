import type { Caller } from '../workers/connect.js';
import { serve } from '../workers/serve.js';
import { matchingApi, type MatchingPage } from './matching-api.js';

const callPage: Caller<MatchingPage> = serve(matchingApi((name, ...args) => callPage(name, ...args)));
