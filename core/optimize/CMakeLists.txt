bidwright_library(bidwright_optimize
    checker.cpp
    conditions.cpp
    exact/child_process.cpp
    exact/exact.cpp
    exact/external_solver.cpp
    exact/linear_model.cpp
    exact/lp_file.cpp
    exact/solver_output.cpp
    limits/appraisal.cpp
    limits/block_choices.cpp
    limits/breeder.cpp
    limits/cover.cpp
    limits/evolution.cpp
    limits/leaf.cpp
    limits/limits_search.cpp
    limits/member.cpp
    limits/menu.cpp
    limits/model.cpp
    limits/order_tree.cpp
    limits/population.cpp
    limits/presolve.cpp
    limits/relaxation.cpp
    limits/repair.cpp
    limits/simplex.cpp
    limits/simplex_basis.cpp
    limits/winner_moves.cpp
    limits/winner_tree.cpp
    parameters.cpp
    partial.cpp
    problem.cpp
    run.cpp
    solve.cpp
    genetic/genetic.cpp
    genetic/judge.cpp
    genetic/ledger.cpp
    genetic/matchmaker.cpp
    genetic/operators.cpp
    genetic/population.cpp
    hybrid/evolution.cpp
    hybrid/hybrid.cpp
    hybrid/instance.cpp
    hybrid/kernels.cpp
    hybrid/member.cpp
    hybrid/population.cpp
    hybrid/prices.cpp
    hybrid/proof/core_search.cpp
    hybrid/proof/explorer.cpp
    hybrid/proof/knapsack.cpp
    hybrid/proof/proof.cpp
    hybrid/proof/relaxation.cpp
    hybrid/rebuild/capacity_factor.cpp
    hybrid/rebuild/landscape.cpp
    hybrid/rebuild/local_search.cpp
    hybrid/rebuild/propagation.cpp
    hybrid/rebuild/rebuilder.cpp
    hybrid/rebuild/recipe.cpp
    hybrid/rebuild/scope.cpp)
target_link_libraries(bidwright_optimize PUBLIC Threads::Threads)
# A seed must give the same search on every processor, so no operations are fused. Nothing reads
# errno or the floating-point flags, and saying so lets loops be vectorised.
target_compile_options(bidwright_optimize PRIVATE
    -ffp-contract=off -fno-math-errno -fno-trapping-math)
set_source_files_properties(hybrid/kernels.cpp PROPERTIES
    COMPILE_OPTIONS $<$<CONFIG:Release>:-O3> SKIP_UNITY_BUILD_INCLUSION ON)
