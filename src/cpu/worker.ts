import { buffersOf, serve } from '../threads/messages.ts';
import { Tasks } from './tasks.ts';

serve(new Tasks(), buffersOf);
