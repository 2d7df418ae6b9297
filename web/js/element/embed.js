// The site's embed.js, which lies beside the calculator.

import { define } from "./element.js";

define(new URL("index.html", import.meta.url).href);
