// One component of each kind. A tap on "next" raises the count once, and a tap on "load" shows a lazy component.
import * as React from 'react';
import { createPortal } from 'react-dom';
import { createRoot } from 'react-dom/client';

const Count = Object.assign(React.createContext(0), { displayName: 'Count' });
const Settings = Object.assign(React.createContext({}), { displayName: 'Settings' });

const store = new EventTarget();
let stored = 0;
const subscribe = (listener) => {
  store.addEventListener('change', listener);
  return () => store.removeEventListener('change', listener);
};

const Plain = ({ count }) => <p>{count}</p>;
const Still = () => <p>still</p>;
const Skipped = React.memo(() => <p>skipped</p>);
const Styled = React.memo(({ style }) => <p style={style}>styled</p>);
const Reshaped = ({ data }) => <p>{Object.keys(data)}</p>;
const Unreadable = () => <p>unreadable</p>;
const revoked = () => {
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  return proxy;
};
const Compared = React.memo(
  ({ count }) => <p>{count}</p>,
  (before, after) => before.count === after.count,
);
const Forwarded = React.memo(React.forwardRef(({ count }, ref) => <p ref={ref}>{count}</p>));
const Reader = React.memo(() => <p>{React.useContext(Count)}</p>);
const SettingsReader = React.memo(() => <p>{React.useContext(Settings).unit}</p>);
const Subscriber = React.memo(() => <p>{React.useSyncExternalStore(subscribe, () => stored)}</p>);
const Deferred = ({ count }) => <p>{React.useDeferredValue(count)}</p>;
const Portal = ({ count }) => createPortal(<p>{count}</p>, document.body);
const Title = ({ count }) => <title>{count}</title>;
const Spinner = () => <p>loading</p>;
const Late = () => <p>loaded</p>;
const LazyLate = React.lazy(async () => ({ default: Late }));

const child = <p>child</p>;
const Hider = ({ count }) =>
  React.Activity ? (
    <React.Activity mode={count ? 'hidden' : 'visible'}>{child}</React.Activity>
  ) : (
    <div hidden={count > 0}>{child}</div>
  );

class Classy extends React.PureComponent {
  state = { taps: 0 };

  componentDidMount() {
    subscribe(() => this.setState({ taps: stored }));
  }

  render() {
    return <p>{this.state.taps}</p>;
  }
}

function Loader() {
  const [shown, show] = React.useState(false);
  return (
    <>
      <button data-testid="load" onClick={() => show(true)}>
        React {React.version}
      </button>
      <React.Suspense fallback={<Spinner />}>{shown && <LazyLate />}</React.Suspense>
    </>
  );
}

function App() {
  const [count, setCount] = React.useState(0);
  const next = () => {
    setCount(++stored);
    store.dispatchEvent(new Event('change'));
  };
  return (
    <Count.Provider value={count}>
      <button data-testid="next" onClick={next}>
        next
      </button>
      <Plain count={count} />
      <Still />
      <Skipped />
      <Styled style={{ margin: 0 }} />
      <Reshaped data={count ? { after: 1 } : { before: undefined }} />
      <Unreadable draft={revoked()} />
      <Compared count={count} />
      <Forwarded count={count} />
      <Reader />
      <Settings.Provider value={{ unit: 'USD' }}>
        <SettingsReader />
      </Settings.Provider>
      <Subscriber />
      <Deferred count={count} />
      <Portal count={count} />
      <Title count={count} />
      <Hider count={count} />
      <Classy />
    </Count.Provider>
  );
}

createRoot(document.getElementById('root')).render(
  <>
    <Loader />
    <App />
  </>,
);
