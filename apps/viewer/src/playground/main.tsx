import { writeMission } from '@amundsen/formats';
import { applySuggestion } from 'amundsen';
import { type JSX, render } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import type { Actions } from '../network/views/page.js';
import { Page } from '../report/page.js';
import { nameOf } from '../report/report.js';
import { missionClock } from '../time/clock.js';
import { classes } from '../widgets/words.js';
import { Editor } from './editor.js';
import { openFiles } from './files.js';
import { usePlanner } from './planner.js';
import { useShelf } from './shelf.js';
import { Toolbar } from './toolbar.js';

function Playground(): JSX.Element {
  const shelf = useShelf();
  const { file, text, outages } = shelf.current;
  const [timeLimit, setTimeLimit] = useState(20);
  const [refusal, setRefusal] = useState<string>();
  const planner = usePlanner(useMemo(() => ({ file, text, outages, timeLimit }), [file, text, outages, timeLimit]));
  const { answer, errors, warnings, busy } = planner;

  const open = (files: File[]): void => {
    setRefusal(undefined);
    if (files.length === 0) return;
    openFiles(files).then(
      (opened) => shelf.add(opened.file, opened.text),
      (error) => setRefusal(error.message),
    );
  };
  useFileDrop(open);
  const stale = busy || errors.length > 0;
  const actions: Actions = {
    takeDown: ({ id }, now) =>
      shelf.change({ outages: [...outages, { link: id, start: Math.round(now * 1e6) / 1e6 }] }),
    // A suggestion is for the mission on show, and must not replace newer text.
    apply(suggestion) {
      if (stale || answer?.report.kind !== 'mission') return;
      shelf.change({ text: writeMission(applySuggestion(answer.report.mission, suggestion)), outages: [] });
    },
  };
  const epoch = answer?.report.kind === 'mission' ? answer.report.mission.epoch : undefined;
  const notice =
    refusal ?? (shelf.saved ? undefined : 'The browser refuses to store this file. Download it to keep your edits.');

  return (
    <>
      <Toolbar shelf={shelf} planner={planner} timeLimit={timeLimit} setTimeLimit={setTimeLimit} open={open} />
      <Editor
        key={file}
        text={text}
        errors={errors}
        warnings={warnings}
        onChange={(text) => shelf.change({ text, outages: [] })}
      />
      <div class="result" aria-busy={busy}>
        {notice && (
          <p class="notice trouble" role="alert">
            {notice}
          </p>
        )}
        {errors.length > 0 && (
          <p class="notice trouble">The text has errors.{answer && ' This is the last plan that it had.'}</p>
        )}
        {outages.length > 0 && (
          <ul class="notice" aria-label="Outages">
            {outages.map((outage) => (
              <li key={outage}>
                Link <b>{outage.link}</b> is down from {missionClock(epoch, outage.start).instant(outage.start)}.{' '}
                <button
                  type="button"
                  class="plain"
                  onClick={() => shelf.change({ outages: outages.filter((other) => other !== outage) })}
                >
                  Bring it back
                </button>
              </li>
            ))}
          </ul>
        )}
        <div class={classes('sheet', stale && 'stale')}>
          {answer && <Page key={file} title={nameOf(answer.report) || file} report={answer.report} actions={actions} />}
        </div>
      </div>
    </>
  );
}

/** Catches files before the editor would paste them into its text. */
function useFileDrop(open: (files: File[]) => void): void {
  useEffect(() => {
    const take = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      event.stopPropagation();
      if (event.type === 'drop') open([...event.dataTransfer.files]);
    };
    const listening = new AbortController();
    for (const type of ['dragover', 'drop'] as const)
      addEventListener(type, take, { capture: true, signal: listening.signal });
    return () => listening.abort();
  }, [open]);
}

render(<Playground />, document.getElementById('playground') as Element);
