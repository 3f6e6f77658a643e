import {
  ruleLimitId,
  RULE_NAMES,
  RULES,
  type FundResult,
  type LimitStatus,
  type FundRule,
  type VarEvent,
} from '@tailrace/events';
import { count, limitFigure, percent, ratio } from '@tailrace/reports/numbers';
import type { JSX } from 'preact';
import { useSession } from '../data/session.ts';
import { Figures } from '../parts/figures.tsx';
import { LimitUse, State } from '../parts/marks.tsx';
import { Panel } from '../parts/panel.tsx';
import './fund.css';

/** A fund against its NAV, its benchmark and its regulator's rule. `limits` are the fund's own. */
export function Fund(props: {
  risk: VarEvent;
  fund: FundResult;
  limits: readonly LimitStatus[];
}): JSX.Element {
  const { risk, fund, limits } = props;
  return (
    <Panel title="Fund" note={`against its NAV and benchmark, by ${risk.headline}`} wide>
      <div class="fund">
        <Figures
          figures={[
            ['NAV', fund.nav],
            ['VaR of NAV', percent(fund.varShare)],
            ['Benchmark VaR', fund.benchmarkVar],
            ['Relative VaR', ratio(fund.relativeVar)],
            ['Active VaR', fund.activeVar],
            ['Tracking error', percent(fund.trackingError)],
          ]}
        />
        {fund.reason && (
          <p>
            <State tone="unknown" word="Fund figures in doubt" /> {fund.reason}.
          </p>
        )}
        {RULE_NAMES.map((name) => {
          const status = limits.find(({ limit }) => limit === ruleLimitId(risk.book, name));
          return status && <RuleTest rule={RULES[name]} status={status} />;
        })}
      </div>
    </Panel>
  );
}

function RuleTest({ rule, status }: { rule: FundRule; status: LimitStatus }): JSX.Element {
  const { at } = useSession();
  const { state, observed, max, unit, reason, daysOver = 0 } = status;
  const { title, horizon, confidence, daysOutMax } = rule;
  const test = unit === 'ratio' ? 'relative' : 'absolute';
  const against = unit === 'ratio' ? " the benchmark's" : '';
  return (
    <div class={`rule ${state}`}>
      <div class="outcome">
        <strong>
          {title}, {test} test
        </strong>
        <State tone={state} />
        <LimitUse {...status} />
      </div>
      <p>
        The {horizon}-day {percent(confidence)} VaR{' '}
        {observed === null ? 'has no figure' : `is ${limitFigure(observed, unit)}${against}`}, and
        the limit is {limitFigure(max, unit)}.{' '}
        {at ? (
          'The count of closes over the limit is not kept for a past moment.'
        ) : (
          <>
            Closes over the limit in a row: <strong>{count(daysOver)}</strong>.{' '}
            {daysOutMax !== undefined && daysOver > daysOutMax && (
              <State tone="breach" word={`More than ${daysOutMax} must be reported.`} />
            )}
          </>
        )}
      </p>
      {reason && <p class="muted">{reason}</p>}
    </div>
  );
}
