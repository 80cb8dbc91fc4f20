import type { ReactElement } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { PAPER_GRIDS } from '../../compute/paper';
import type { Accuracy, DatedScenario, MethodName, Option, Scenario } from '../../engine';
import {
  DEFAULT_FD,
  DEFAULT_MONTE_CARLO,
  FREDHOLM_DEFAULTS,
  SETTING_RANGES,
  contractOf,
  methodsCovering,
} from '../../engine/inputs';
import { setField } from '../../state/edits';
import { useInputs } from '../../state/inputs';
import { useView } from '../../state/view';
import { gridText, methodText } from '../describe';
import { ACCURACIES, METHODS } from '../glossary';
import { Segments, Select, asOptions } from '../parts/Choice';
import { PLAIN, YEARS } from '../units';
import { FieldFault } from './FieldFault';
import { useField } from './hooks';
import { Section } from './Section';
import { Slider } from './Slider';
import { NumberField, wholeBetween } from './TextField';

const SIMULATION_LABELS = { paths: 'Paths', seed: 'Seed' };

function useFredholmSettings(): { unknowns: number; regularisation: number } {
  const { exercisesEarly } = contractOf(useField<Option>('option'));
  return {
    ...FREDHOLM_DEFAULTS[exercisesEarly ? 'american' : 'barrier'],
    ...useField<Scenario['numerics']>('numerics'),
  };
}

export function RegularisationSlider({ label = 'Regularisation' }: { label?: string }): ReactElement {
  const { regularisation } = useFredholmSettings();
  const refuse = (value: number): string | undefined =>
    value >= 0 && value <= 1 ? undefined : 'Give a share of the largest singular value, from 0 to 1.';
  return (
    <Slider
      label={label}
      path="numerics.regularisation"
      caption="Regularisation"
      symbol="λ"
      unit={PLAIN}
      range={[-16, 0]}
      scale="log"
      refuse={refuse}
      value={regularisation}
      onChange={(value) => setField('numerics.regularisation', value)}
    />
  );
}

function FredholmSettings(): ReactElement {
  const { unknowns } = useFredholmSettings();
  const range = SETTING_RANGES.unknowns;
  return (
    <div className="long-captions">
      <Slider
        label="Unknowns"
        path="numerics.unknowns"
        symbol="n"
        unit={PLAIN}
        range={range}
        scale="whole"
        refuse={wholeBetween(...range)}
        value={unknowns}
        onChange={(value) => setField('numerics.unknowns', value)}
      />
      <RegularisationSlider />
    </div>
  );
}

function FiniteDifferences(): ReactElement {
  const { nodes, timeStep } = { ...DEFAULT_FD, ...useField<Scenario['fd']>('fd') };
  const named = PAPER_GRIDS.findIndex((grid) => grid.nodes === nodes && grid.timeStep === timeStep);
  const options = PAPER_GRIDS.map((grid, i): [string, string] => [
    String(i),
    `${grid.nodes} nodes, Δt = ${grid.timeStep}`,
  ]);
  return (
    <div className="curve-card" role="group" aria-label="Finite differences">
      <div className="card-head">
        <h3>FD grid</h3>
        <Select
          bare
          label="Finite-difference grid"
          value={String(named)}
          options={[...options, ['-1', 'Custom']]}
          onChange={(i) => setField('fd', PAPER_GRIDS[Number(i)] ?? { nodes: 2 * nodes - 1, timeStep })}
        />
      </div>
      <div className="row">
        <span>Nodes</span>
        <NumberField
          label="Nodes"
          path="fd.nodes"
          unit={PLAIN}
          refuse={wholeBetween(...SETTING_RANGES.fdNodes)}
          value={nodes}
          onChange={(value) => setField('fd.nodes', value)}
        />
      </div>
      <div className="row">
        <span>Time step</span>
        <NumberField
          label="Time step"
          unit={YEARS}
          path="fd.timeStep"
          value={timeStep}
          onChange={(value) => setField('fd.timeStep', value)}
        />
      </div>
    </div>
  );
}

/** For the method, or for the heatmap's comparison with it. */
function Simulation(): ReactElement {
  const settings = { ...DEFAULT_MONTE_CARLO, ...useField<Scenario['monteCarlo']>('monteCarlo') };
  return (
    <div className="curve-card" role="group" aria-label="Monte Carlo">
      <h3>Monte Carlo</h3>
      {(['paths', 'seed'] as const).map((name) => (
        <div className="row" key={name}>
          <span>{SIMULATION_LABELS[name]}</span>
          <NumberField
            label={SIMULATION_LABELS[name]}
            path={`monteCarlo.${name}`}
            unit={PLAIN}
            refuse={wholeBetween(SETTING_RANGES[name][0], SETTING_RANGES[name][1])}
            value={settings[name]}
            onChange={(value) => setField(`monteCarlo.${name}`, value)}
          />
        </div>
      ))}
    </div>
  );
}

const summary = (scenario: DatedScenario): string =>
  scenario.method.startsWith('fd')
    ? methodText(scenario)
    : `${methodText(scenario)} · checked on ${gridText(scenario)}`;

export function MethodSection(): ReactElement {
  const method = useField<MethodName>('method');
  const accuracy = useField<Accuracy | undefined>('numerics.accuracy') ?? 'standard';
  const covering = useInputs(useShallow(({ scenario }) => methodsCovering(scenario)));
  const isSimulated = useView(
    ({ reference }) => covering.includes('monte-carlo') && [method, reference].includes('monte-carlo'),
  );
  return (
    <Section
      title="Method"
      label="Method settings"
      fields={/^(method|fd|monteCarlo|numerics)/}
      summary={summary}
      control={
        <Select
          bare
          label="Method"
          value={method}
          options={asOptions([...new Set([...covering, method])])}
          about={METHODS}
          onChange={(next) => setField('method', next)}
        />
      }
    >
      <p className="hint">{METHODS[method]}</p>
      <FieldFault path="method" />
      {(method === 'auto' || method === 'volterra' || method === 'fem') && (
        <Segments
          label="Accuracy"
          value={accuracy}
          options={{ draft: 'Draft', standard: 'Standard', fine: 'Fine' }}
          about={ACCURACIES}
          onChange={(next) => setField('numerics.accuracy', next)}
        />
      )}
      {method === 'fredholm' && <FredholmSettings />}
      {isSimulated && <Simulation />}
      <FiniteDifferences />
    </Section>
  );
}
