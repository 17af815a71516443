/* The two forms in which `locgap replay` prints its result. */
#ifndef CLI_REPLAY_H
#define CLI_REPLAY_H

#include "cli/cli.h"
#include "verify/replay/replay.h"

LG_MUST_CHECK lg_status cli_replay_text(cli_call *call, const lg_replay *replay,
                                        bool every_step);
LG_MUST_CHECK lg_status cli_replay_json(cli_call *call,
                                        const lg_replay *replay);

#endif
