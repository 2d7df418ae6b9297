// The entry point `polyzeta/embed`. The package holds no calculator to link to.

import { define } from "./element.js";

define("");
