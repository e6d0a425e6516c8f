growth_studies = convergence/direction.sh convergence/kink.sh convergence/strength.sh \
    convergence/rethore.sh convergence/glass.sh convergence/shock.sh convergence/spacing.sh
quick_studies = convergence/state.sh convergence/dynamics.sh \
    convergence/cruciform.sh convergence/meshes.sh \
    convergence/insulated.sh convergence/intensity.sh convergence/strip.sh \
    convergence/centre.sh convergence/manufactured.sh convergence/plate.sh convergence/damage.sh \
    $(growth_studies)
studies = convergence/damage.sh convergence/plate.sh convergence/manufactured.sh \
    convergence/insulated.sh convergence/intensity.sh convergence/strip.sh \
    convergence/centre.sh convergence/meshes.sh convergence/cruciform.sh convergence/state.sh \
    convergence/dynamics.sh convergence/quench.sh convergence/air.sh $(growth_studies)
# By name, since "convergence" is also a target.
study_files = $(studies) \
    convergence/common.sh convergence/report.sh convergence/bar.ini convergence/centre.ini \
    convergence/damage.ini \
    convergence/danilovskaya.ini convergence/heat-space.ini convergence/heat-time.ini \
    convergence/hplp101.ini convergence/insulated.ini convergence/mechanics.ini \
    convergence/plate.ini convergence/sih.ini convergence/strip.ini convergence/through.ini \
    convergence/wave.ini convergence/direction.ini convergence/kink.ini convergence/strength.ini \
    convergence/least-quench.ini convergence/spacing.ini convergence/notch.ini convergence/notch.geo \
    convergence/box.geo convergence/lattice.geo convergence/hole.geo convergence/cruciform-turned.geo \
    verif/meshes/triangles-10.msh verif/meshes/triangles-20.msh verif/meshes/triangles-40.msh \
    plots/style.gp plots/study-cruciform.gp plots/study-damage.gp plots/study-direction.gp \
    plots/study-dynamics.gp plots/study-insulated.gp plots/study-intensity.gp plots/study-laws.gp \
    plots/study-manufactured.gp plots/study-plate.gp plots/study-quench.gp plots/study-strip.gp \
    plots/study.gp

# Runs that are finished are kept; remove studies-full after changing the program.
.PHONY: convergence
convergence: src/peritherm$(EXEEXT)
	@cd '$(abs_srcdir)' && PERITHERM='$(abs_builddir)/src/peritherm$(EXEEXT)' \
	    STUDIES='$(abs_builddir)/studies-full' $(SHELL) convergence/report.sh $(studies)

clean-local:
	rm -rf studies-quick
