/** How one client library offers a command. */
export interface ClientMethods {
  /** The library's name, such as "Lettuce (async)". */
  client: string;
  methods: Method[];
}

export interface Method {
  signature: string;
  parameters: Described[];
  returns?: Described;
}

interface Described {
  name?: string;
  type?: string;
  description?: string;
}
