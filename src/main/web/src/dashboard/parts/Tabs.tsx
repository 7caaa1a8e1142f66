import type { KeyboardEvent, ReactNode } from "react";

interface Props<Name extends string> {
  names: NoInfer<Name>[];
  current: Name;
  onChange(name: NoInfer<Name>): void;
  children: ReactNode;
}

export function Tabs<Name extends string>({ names, current, onChange, children }: Props<Name>): ReactNode {
  const onKeyDown = (event: KeyboardEvent<HTMLElement>): void => {
    const move = { ArrowLeft: names.length - 1, ArrowRight: 1 }[event.key];
    if (move === undefined) return;
    const index = (names.indexOf(current) + move) % names.length;
    onChange(names[index] ?? current);
    event.currentTarget.querySelectorAll("button")[index]?.focus();
  };
  return (
    <>
      <div role="tablist" className="tabs" onKeyDown={onKeyDown}>
        {names.map((name) => (
          <button
            key={name}
            type="button"
            role="tab"
            aria-selected={name === current}
            tabIndex={name === current ? 0 : -1}
            onClick={() => onChange(name)}
          >
            {name}
          </button>
        ))}
      </div>
      <div role="tabpanel" aria-label={current} className="stack">
        {children}
      </div>
    </>
  );
}
