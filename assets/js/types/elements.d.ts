import type { Attributes, ExoticComponent, JSX, ReactElement, ReactNode } from "react";

type DataAttributes = { [name: `data-${string}`]: string | undefined };

/** React's `createElement`, with each tag's own attributes and events. */
export interface MakeElement {
  <Tag extends keyof JSX.IntrinsicElements>(
    tag: Tag,
    props: (JSX.IntrinsicElements[Tag] & DataAttributes) | null,
    ...children: ReactNode[]
  ): ReactElement;
  (fragment: ExoticComponent, props: Attributes | null, ...children: ReactNode[]): ReactElement;
  <Props>(component: (props: Props) => ReactNode, props: NoInfer<Props> & Attributes): ReactElement;
}

/** What Dash adds to the props of a component that tells it of changes. */
export interface Reporting<Props> {
  setProps(changes: Partial<Props>): void;
}
