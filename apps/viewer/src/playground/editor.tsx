import { formatFault } from '@amundsen/formats';
import { yaml } from '@codemirror/lang-yaml';
import { HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { type Diagnostic, lintGutter, setDiagnostics } from '@codemirror/lint';
import type { Line } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import type { Fault } from 'amundsen';
import { basicSetup } from 'codemirror';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';

interface Props {
  text: string;
  errors: readonly Fault[];
  warnings: readonly Fault[];
  onChange(text: string): void;
}

const MOST_LISTED = 50;

/** The text with its faults marked at their lines, and listed below it. */
export function Editor({ text, errors, warnings, onChange }: Props): JSX.Element {
  const parent = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(undefined as never);
  const latest = useRef({ text, onChange });
  latest.current.onChange = onChange;

  useLayoutEffect(() => {
    view.current = new EditorView({
      parent: parent.current as Element,
      doc: text,
      extensions: [
        basicSetup,
        yaml(),
        lintGutter(),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ 'aria-label': 'Mission' }),
        syntaxHighlighting(
          HighlightStyle.define([
            { tag: tags.propertyName, color: 'var(--blue)' },
            { tag: tags.string, color: 'var(--green)' },
            { tag: [tags.comment, tags.punctuation], color: 'var(--muted)' },
          ]),
        ),
        EditorView.updateListener.of(({ docChanged, state }) => {
          if (!docChanged || state.doc.toString() === latest.current.text) return;
          latest.current.text = state.doc.toString();
          latest.current.onChange(latest.current.text);
        }),
      ],
    });
    return () => view.current.destroy();
  }, []);

  // A change from outside goes in as an edit, so that it can be undone.
  useLayoutEffect(() => {
    if (text === latest.current.text) return;
    latest.current.text = text;
    view.current.dispatch({ changes: { from: 0, to: view.current.state.doc.length, insert: text } });
  }, [text]);

  const faults = [
    ...errors.map((fault) => ({ fault, severity: 'error' as const })),
    ...warnings.map((fault) => ({ fault, severity: 'warning' as const })),
  ];
  const lineOf = ({ line = 1 }: Fault): Line =>
    view.current.state.doc.line(Math.min(line, view.current.state.doc.lines));
  useLayoutEffect(() => {
    const marks = faults.flatMap(({ fault, severity }): Diagnostic[] => {
      const { from, to } = lineOf(fault);
      return fault.line
        ? [{ from, to, severity, message: formatFault({ ...fault, file: undefined, line: undefined }) }]
        : [];
    });
    view.current.dispatch(setDiagnostics(view.current.state, marks));
  }, [errors, warnings]);
  const goTo = (fault: Fault): void => {
    view.current.dispatch({ selection: { anchor: lineOf(fault).from }, scrollIntoView: true });
    view.current.focus();
  };

  return (
    <section class="source" aria-label="Editor">
      <div class="editor" ref={parent} />
      <div class="faults" role="alert">
        {faults.slice(0, MOST_LISTED).map(({ fault, severity }) => (
          <button type="button" key={fault} class={severity} onClick={() => goTo(fault)}>
            <b>{severity === 'error' ? 'Error' : 'Warning'}</b> {formatFault({ ...fault, file: undefined })}
          </button>
        ))}
      </div>
    </section>
  );
}
