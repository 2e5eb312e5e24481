import { serve } from '../workers/serve.js';
import { drawingApi } from './drawing-api.js';

serve(drawingApi());
