import { writeMission } from '@amundsen/formats';
import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { reportHtml } from '../report/html.js';
import { formatNumber } from '../time/clock.js';
import { ThemeSwitch } from '../widgets/theme.js';
import { counted } from '../widgets/words.js';
import { download, stemOf } from './files.js';
import type { Planner } from './planner.js';
import type { Shelf } from './shelf.js';

interface Props {
  shelf: Shelf;
  planner: Planner;
  timeLimit: number;
  setTimeLimit(seconds: number): void;
  open(files: File[]): void;
}

const TIME_LIMITS = [5, 20, 120];

export function Toolbar({ shelf, planner, timeLimit, setTimeLimit, open }: Props): JSX.Element {
  const chooser = useRef<HTMLInputElement>(null);
  const { file, text, outages } = shelf.current;
  // Only an answer to the text as it stands is handed out.
  const answer = planner.busy || planner.errors.length > 0 ? undefined : planner.answer;
  const discard = (): void => {
    if (shelf.state === 'edited' || confirm(`Remove ${file} and its edits from this browser?`)) shelf.discard();
  };
  const saveMission = (): void => {
    const changed = outages.length > 0 && answer?.report.kind === 'mission' && answer.report.mission;
    download(changed ? `${stemOf(file)}.yaml` : file, changed ? writeMission(changed) : text);
  };
  const options = (own: boolean): JSX.Element[] =>
    shelf.choices
      .filter((choice) => choice.own === own)
      .map((choice) => (
        <option key={choice.file} value={choice.file}>
          {choice.title}
        </option>
      ));

  return (
    <header class="toolbar">
      <div>
        <strong>
          Amundsen <span>playground</span>
        </strong>
        <select aria-label="Example" value={file} onChange={(event) => shelf.pick(event.currentTarget.value)}>
          <optgroup label="Examples">{options(false)}</optgroup>
          {options(true).length > 0 && <optgroup label="Your files">{options(true)}</optgroup>}
        </select>
        <button type="button" title="Or drop files anywhere on the page" onClick={() => chooser.current?.click()}>
          Open…
        </button>
        <input
          ref={chooser}
          type="file"
          multiple
          hidden
          onChange={({ currentTarget: input }) => {
            open([...(input.files ?? [])]);
            input.value = '';
          }}
        />
        {shelf.state !== 'example' && (
          <button type="button" onClick={discard}>
            {shelf.state === 'own' ? 'Remove' : 'Reset'}
          </button>
        )}
      </div>
      <div class="activity">
        <output>
          {planner.busy ? (
            <Searching {...planner} />
          ) : answer ? (
            `Solved in ${answer.seconds.toFixed(2)} s`
          ) : (
            counted(planner.errors.length, 'error')
          )}
        </output>
        {planner.busy && (
          <button type="button" onClick={planner.stop}>
            Stop
          </button>
        )}
      </div>
      <div>
        <select
          aria-label="Time limit"
          value={timeLimit}
          onChange={(event) => setTimeLimit(Number(event.currentTarget.value))}
        >
          {TIME_LIMITS.map((seconds) => (
            <option key={seconds} value={seconds}>
              Limit {seconds} s
            </option>
          ))}
        </select>
        <div class="joined">
          <button type="button" aria-label="Download the mission" onClick={saveMission}>
            ↓ Mission
          </button>
          <button
            type="button"
            aria-label="Download the plan"
            disabled={!answer}
            onClick={() => answer && download(`${stemOf(file)}.plan.json`, `${answer.json}\n`)}
          >
            ↓ Plan
          </button>
          <button
            type="button"
            aria-label="Download the report"
            disabled={!answer}
            onClick={() => answer && download(`${stemOf(file)}.html`, reportHtml(answer.report, file))}
          >
            ↓ Report
          </button>
        </div>
        <ThemeSwitch />
      </div>
    </header>
  );
}

function Searching({ progress }: Planner): JSX.Element {
  const [seconds, setSeconds] = useState(0);
  useEffect(() => {
    const timer = setInterval(() => setSeconds((count) => count + 1), 1000);
    return () => clearInterval(timer);
  }, []);
  const best =
    progress &&
    progress.objective !== null &&
    `: best ${formatNumber(progress.objective)}, bound ${formatNumber(progress.bound)}`;
  return (
    <>
      <progress /> Searching{seconds > 0 && ` for ${seconds} s`}
      {best}
    </>
  );
}
