// The script of cachenet-offline.html.

import "../page.ts";
