import { addVariations } from '../../core/flame/table.ts';
import { serve } from '../../threads/messages.ts';
import { GALLERY_TASKS } from './tasks.ts';

serve({ ...GALLERY_TASKS, addVariations });
