import { addVariations } from '../../core/flame/table.ts';
import { serve } from '../../threads/messages.ts';
import { PLANNER_TASKS } from './tasks.ts';

serve({ ...PLANNER_TASKS, addVariations });
