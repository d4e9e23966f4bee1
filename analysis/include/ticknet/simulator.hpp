// The main header for a program that embeds the simulator. docs/library.md shows how to use it.
#pragma once

#include <ticknet/builtins.hpp>
#include <ticknet/pipeline.hpp>
#include <ticknet/real_time.hpp>
#include <ticknet/sampler.hpp>
#include <ticknet/scenario_reader.hpp>
#include <ticknet/simulation.hpp>
#include <ticknet/ticknet.hpp>
#include <ticknet/transcript.hpp>
