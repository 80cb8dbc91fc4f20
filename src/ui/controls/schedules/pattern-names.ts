import type { Pattern } from '../../../state/patterns';

export const PATTERN_NAMES: Record<Pattern, string> = {
  daily: 'Daily',
  weekly: 'Weekly',
  monthly: 'Monthly',
  quarterly: 'Quarterly',
};
