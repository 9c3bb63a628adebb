package interpret

func frameworkModels() []modelGroup {
	return []modelGroup{{
		source: "https://react.dev/reference/react", file: "a.jsx", modules: "react",
		rows: []model{
			{"react.useCallback react.memo react.forwardRef react.cache", givesArgument,
				"import { useCallback } from 'react'\nuseCallback(() => 'a', [])()", "a"},
			{"react.useMemo", callsArgument, "import React from 'react'\nReact.useMemo(() => 'a', [])", "a"},
			{"react.useState", keepsState, "import { useState } from 'react'\nuseState('a')[0]", "${...}"},
			{"react.createContext", makesContext,
				"import React from 'react'; const C = React.createContext(null); <C.Provider value='a' />\nC.value", "a"},
			{"react.useContext react.use", readsContext,
				"import React from 'react'; const C = React.createContext(null); <C value='a' />\nReact.useContext(C)", "a"},
		},
	}, {
		source: "https://zustand.docs.pmnd.rs/apis/create", file: "a.ts", modules: "zustand",
		rows: []model{
			{"zustand.create", makesStore,
				"import { create } from 'zustand'\ncreate((set, get) => ({ a: 'b', f: () => get().a }))((s) => s.f)()", "b"},
			{"zustand/middleware.persist zustand/middleware.devtools", givesArgument,
				"import { persist } from 'zustand/middleware'\npersist(() => 'a')()", "a"},
		},
	}, {
		source: "https://redux-saga.js.org/docs/api#callfn-args", file: "a.js",
		rows: []model{{"redux-saga/effects.call", callsLater, "import { call } from 'redux-saga/effects'\ncall((a) => a, 'b')", "b"}},
	}, {
		source: "https://docs.djangoproject.com/en/stable/topics/async/", file: "a.py",
		rows: []model{{"asgiref.sync.sync_to_async", givesArgument,
			"from asgiref.sync import sync_to_async\nsync_to_async(lambda: 'a')()", "a"}},
	}, {
		source: "https://angular.dev/api/core/inject", file: "a.ts", modules: "@angular/core",
		rows: []model{{"@angular/core.inject", injects, "import { inject } from '@angular/core'; class C { a = 'b' }\ninject(C).a", "b"}},
	}, {
		source: "https://docs.nestjs.com/techniques/configuration", file: "a.ts", modules: "@nestjs/config",
		rows: []model{
			{"@nestjs/config.ConfigService.get @nestjs/config.ConfigService.getOrThrow", readsNestSetting,
				"import { ConfigService } from '@nestjs/config'\nnew ConfigService().get('A')", "${env.A}"},
			{"@nestjs/config.registerAs", registersSettings,
				"import * as nest from '@nestjs/config'; nest.registerAs('a', () => ({ b: 'c' }))\nnew nest.ConfigService().get('a.b')", "c"},
			{"@nestjs/config.ConfigModule.forRoot @nestjs/config.ConfigModule.forFeature", loadsFactories,
				"import * as nest from '@nestjs/config'; nest.ConfigModule.forRoot({ load: [() => ({ a: 'b' })] })\nnew nest.ConfigService().get('a')", "b"},
		},
	}, {
		source: "https://nuxt.com/docs/guide/going-further/runtime-config", file: "a.ts", modules: "defineNuxtConfig useRuntimeConfig",
		rows: []model{
			{"defineNuxtConfig nuxt/config.defineNuxtConfig", definesNuxt,
				"defineNuxtConfig({ runtimeConfig: { public: { aB: 'c' } } })\nuseRuntimeConfig().public.aB", "${env.NUXT_PUBLIC_A_B} or c"},
			{"useRuntimeConfig #imports.useRuntimeConfig #app.useRuntimeConfig", readsNuxt,
				"defineNuxtConfig({ runtimeConfig: { a: process.env.B } })\nuseRuntimeConfig().a", "${env.B}"},
		},
	}, {
		source: "https://zod.dev/basics", file: "a.ts", modules: "zod",
		rows: []model{{"*.parse *.safeParse *.parseAsync", validates,
			"import { z } from 'zod'\nz.object({ A: z.string() }).safeParse(process.env).data.A", "${env.A}"}},
	}, {
		source: "https://github.com/af/envalid https://env.t3.gg/docs/core", file: "a.ts", modules: "envalid",
		rows: []model{
			{"envalid.cleanEnv", givesArgument, "import { cleanEnv } from 'envalid'\ncleanEnv(process.env, {}).A", "${env.A}"},
			{"@t3-oss/env-nextjs.createEnv @t3-oss/env-core.createEnv", givesEnvironment,
				"import { createEnv } from '@t3-oss/env-core'\ncreateEnv({}).A", "${env.A}"},
		},
	}, {
		source: "https://docs.pydantic.dev/latest/concepts/pydantic_settings/", file: "a.py", modules: "pydantic pydantic_settings",
		rows: []model{
			{"pydantic.Field", describesField,
				"import pydantic\nclass S(pydantic.BaseSettings):\n  a: str = pydantic.Field('b', alias='C')\nS().a", "${env.C} or b"},
			{"pydantic_settings.SettingsConfigDict pydantic.ConfigDict", makesTable,
				"import pydantic_settings as p\nclass S(p.BaseSettings):\n  model_config = p.SettingsConfigDict(env_prefix='b_')\n  a: str\nS().a",
				"${env.B_A}"},
		},
	}, {
		source: "https://docs.djangoproject.com/en/stable/ref/request-response/ https://django-environ.readthedocs.io/",
		file:   "a.py", modules: "environ decouple",
		rows: []model{
			{"*.build_absolute_uri", onRequestOrigin, "x.build_absolute_uri('/a')", "${request.origin}/a"},
			{"environ.Env.str environ.Env.list decouple.config", readsVariable, "import environ\nenviron.Env().str('A')", "${env.A}"},
			{"environ.Env", func(m *machine, c *invocation) Value {
				if len(c.arguments) == 0 {
					return nil
				}
				return readsVariable(m, c)
			}, "import environ\nenviron.Env()('A')", "${env.A}"},
		},
	}, {
		source: "https://flask.palletsprojects.com/en/stable/config/", file: "a.py", modules: "flask",
		rows: []model{{"*.from_object", onTable(loadsSettings),
			"import flask\nclass C:\n  A = 'b'\nflask.Flask(x).config.from_object(C)\nflask.current_app.config['A']", "b"}},
	}}
}
