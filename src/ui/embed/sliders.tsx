// The sliders that a frame can have: one for each number of the scenario, and a shift for each curve of another kind.
import type { ReactElement } from 'react';
import { hasSpotAxis } from '../../compute/cells';
import type { CurveSpec } from '../../engine';
import { DEFAULT_FD, SETTING_RANGES, fieldAt, smileOf } from '../../engine/inputs';
import { isWatched } from '../../state/contract';
import { useDocument } from '../../state/document';
import { setField } from '../../state/edits';
import { useInputs } from '../../state/inputs';
import { lastMaturity } from '../../state/markets';
import { typeTicket } from '../../state/selection';
import { useView } from '../../state/view';
import { ShiftSlider } from '../controls/CurveCard';
import { FieldControl } from '../controls/FieldControl';
import { useConventions } from '../controls/hooks';
import { RegularisationSlider } from '../controls/MethodSection';
import { Slider } from '../controls/Slider';
import { wholeBetween } from '../controls/TextField';
import { BETA_RANGE, DECAY_RANGE, type Field, rebateField } from '../conventions';
import { PER_YEAR, PLAIN, YEARS } from '../units';

export interface Offered {
  /** As a frame's address names it. */
  id: string;
  label: string;
  slider: ReactElement;
}

/** These plots are of the grid, or of legs. All others are of the ticket's option. */
const WITHOUT_TICKET = ['surface', 'error', 'race'];
const MOST_NODES = 801;

const ofNumber = (field: Field): Offered => ({
  id: field.path,
  label: field.label,
  slider: <FieldControl field={{ ...field, isCurve: false }} />,
});

function ofField(field: Field, spec: CurveSpec | string | undefined): Offered[] {
  const { path, label, symbol } = field;
  if (typeof spec !== 'object') return [ofNumber(field)];
  if (spec.kind !== 'exponential') {
    const slider = (
      <ShiftSlider {...{ spec, field }} caption={`${label} shift`} onChange={(next) => setField(path, next)} />
    );
    return [{ id: path, label: `${label} shift`, slider }];
  }
  return [
    { ...field, path: `${path}.initial`, label: `${label} today`, symbol: `${symbol}_0` },
    { path: `${path}.decay`, label: `${label} decay`, symbol: `${symbol}_k`, unit: PER_YEAR, range: DECAY_RANGE },
    ...(spec.final === undefined
      ? []
      : [{ ...field, path: `${path}.final`, label: `${label} limit`, symbol: `${symbol}_∞` }]),
  ].map(ofNumber);
}

function TicketSlider({ of }: { of: 'strike' | 'maturity' }): ReactElement {
  const [value, { price, strikeRange }] = [useInputs(({ ticket }) => ticket[of]), useConventions()];
  const horizon = useInputs(({ scenario }) => lastMaturity(scenario) || 1);
  const own =
    of === 'strike'
      ? { label: 'Strike', symbol: 'K', unit: price, range: strikeRange }
      : { label: 'Maturity', symbol: 'T', unit: YEARS, range: [horizon / 50, horizon] as const };
  return <Slider {...own} path={`ticket.${of}`} value={value} onChange={(next) => typeTicket({ [of]: next })} />;
}

function NodesSlider(): ReactElement {
  const nodes = useInputs(({ scenario }) => scenario.fd?.nodes ?? DEFAULT_FD.nodes);
  const [least, most] = SETTING_RANGES.fdNodes;
  return (
    <Slider
      label="Nodes"
      path="fd.nodes"
      unit={PLAIN}
      scale="whole"
      range={[least, MOST_NODES]}
      refuse={wholeBetween(least, most)}
      value={nodes}
      onChange={(next) => setField('fd.nodes', next)}
    />
  );
}

export function useOfferedSliders(plot: string): Offered[] {
  const [written, conventions, scale] = [
    useInputs((inputs) => inputs.written),
    useConventions(),
    useDocument((state) => state.scale),
  ];
  const isOfLegs = useView(({ tab }) => tab === 'position') && written.position !== undefined;
  const scenario = useInputs((inputs) => inputs.scenario);
  const watched = !isOfLegs && isWatched(written.option) ? written.option : undefined;
  const fields = [
    ...conventions.fields,
    smileOf(written.model)?.kind === 'cev' && {
      path: 'model.smile.beta',
      label: 'Smile exponent',
      symbol: 'β',
      unit: PLAIN,
      range: BETA_RANGE,
    },
    watched?.upper !== undefined && conventions.upper,
    watched?.lower !== undefined && conventions.lower,
    watched?.right !== undefined && rebateField(conventions, scale),
  ].filter((field) => field !== false);
  const hasTicket = !isOfLegs && !WITHOUT_TICKET.includes(plot);
  const others = [
    hasTicket &&
      !hasSpotAxis(scenario) && { id: 'ticket.strike', label: 'Strike', slider: <TicketSlider of="strike" /> },
    hasTicket && { id: 'ticket.maturity', label: 'Maturity', slider: <TicketSlider of="maturity" /> },
    (plot === 'error' || written.method.startsWith('fd')) && {
      id: 'fd.nodes',
      label: 'Nodes',
      slider: <NodesSlider />,
    },
    written.method === 'fredholm' && {
      id: 'numerics.regularisation',
      label: 'Regularisation',
      slider: <RegularisationSlider />,
    },
  ].filter((offered) => offered !== false);
  return [...fields.flatMap((field) => ofField(field, fieldAt(written, field.path) as CurveSpec)), ...others];
}
