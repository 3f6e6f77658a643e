import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { BookView } from './book/book-view.tsx';
import { linkTo, usePlace, VIEWS, type View } from './data/place.ts';
import { useSession } from './data/session.ts';
import { useAnswer } from './data/use-answer.ts';
import { IncidentsView } from './incidents/incidents-view.tsx';
import { MarketView } from './market/market-view.tsx';
import { Loaded } from './parts/panel.tsx';
import { ScenariosView } from './scenarios/scenarios-view.tsx';
import { doubtAbout, Header } from './shell/header.tsx';
import { BookTree } from './tree/book-tree.tsx';
import { WhatIfView } from './what-if/what-if-view.tsx';

export function App(): JSX.Element {
  const { client, pulse } = useSession();
  const { view, book } = usePlace();
  const firm = useAnswer('firm', pulse.beat, async () => {
    const [books, limits] = await Promise.all([client.books(), client.limits()]);
    return { books, limits };
  });
  const { books = [], limits = [] } = firm.value ?? {};
  const doubt = doubtAbout(pulse, firm.error);
  const breaches = limits.filter(({ state }) => state === 'breach').length;
  const waiting = limits.filter(({ incident }) => incident && !incident.acknowledgedBy).length;

  useEffect(() => {
    const news = [doubt?.word, breaches > 0 && `${breaches} in breach`];
    document.title = [...news, 'Tailrace'].filter(Boolean).join(' · ');
  }, [doubt?.word, breaches]);

  const views: Record<View, JSX.Element> = {
    book: <BookView book={book} limits={limits.filter((limit) => limit.book === book)} />,
    scenarios: <ScenariosView book={book} books={books} />,
    incidents: <IncidentsView book={book} />,
    'what-if': <WhatIfView book={book} books={books} />,
    market: <MarketView book={book} />,
  };
  return (
    <>
      <Header doubt={doubt} />
      <div class={doubt ? 'columns doubted' : 'columns'}>
        <aside aria-label="Books">
          <Loaded answer={firm}>{(value) => <BookTree {...value} selected={book} />}</Loaded>
        </aside>
        <main>
          <nav aria-label="Views">
            <h1>{book}</h1>
            {Object.entries(VIEWS).map(([id, label]) => (
              <a
                href={linkTo({ view: id as View })}
                aria-current={id === view ? 'page' : undefined}
              >
                {label}
                {id === 'incidents' && waiting > 0 && (
                  <span class="count" title="Not acknowledged, in all books">
                    {waiting}
                  </span>
                )}
              </a>
            ))}
          </nav>
          <div class="panels">{views[view]}</div>
        </main>
      </div>
    </>
  );
}
