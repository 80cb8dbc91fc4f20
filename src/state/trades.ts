// The dialog that opens a table of trades as a position. The legs change only when the user applies it.
import { create } from 'zustand';
import type { Source } from '../compute/desk-jobs';
import type { TradeChoices } from '../quotes';

interface Trades {
  isOpen?: boolean;
  source?: Source;
  choices?: TradeChoices;
}

export const useTrades = create<Trades>(() => ({}));

/** What was said of one table does not hold for the next. */
export const openTrades = (source?: Source): void => useTrades.setState({ isOpen: true, source }, true);
export const closeTrades = (): void => useTrades.setState({}, true);

export const answerAboutTrades = (field: string, answer: string): void =>
  useTrades.setState(({ choices }) => ({ choices: { ...choices, [field]: answer } }));
