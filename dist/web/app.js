// node_modules/preact/dist/preact.mjs
var n;
var t;
var r;
var i;
var f;
var u;
var o;
var e;
var l;
var c;
var a;
var s;
var h = /* @__PURE__ */ Symbol.for("pv");
var p = {};
var y = [];
var v = /^m(i|n|o|s|text|space)$/;
var w = Array.isArray;
var d = y.slice;
var _ = Object.assign;
function g(n2) {
  n2 && n2.parentNode && n2.remove();
}
function m(r3, i3, f4, u3, o4) {
  var e3 = { type: r3, props: i3, key: f4, ref: u3, __k: null, __: null, __b: 0, __e: null, __c: null, constructor: h, __v: o4 || ++t, __i: -1, __u: 0 };
  return !o4 && n.vnode && n.vnode(e3), e3;
}
function $(n2) {
  return n2.children;
}
function x(n2, t3) {
  this.props = n2, this.context = t3, this.__g = 0;
}
function S(n2, t3) {
  if (null != t3) {
    for (var r3; t3 < n2.__k.length; t3++) if ((r3 = n2.__k[t3]) && r3.__e) return r3.__e;
    if ("function" != typeof n2.type || n2.props.__P) return null;
  }
  return n2.__ && S(n2.__, n2.__i + 1);
}
function C(t3) {
  (8 & t3.__g || (t3.__g |= 8, i.push(t3), u++)) && f == n.debounceRendering || ((f = n.debounceRendering) || queueMicrotask)(j);
}
function j() {
  try {
    for (var t3, r3, e3, l3, c3, a4, s3, p3 = 1; i.length; ) if (n.__k && n.__k(), i.length > p3 && i.sort(o), t3 = i.shift(), p3 = i.length, t3 && 8 & t3.__g && (c3 = t3.__P) && (l3 = (r3 = t3.__v).__e, a4 = [], s3 = [], (e3 = _({ constructor: h }, r3)).__v = r3.__v + 1, n.vnode && n.vnode(e3), N(c3, e3, r3, t3.__n, c3.namespaceURI, 32 & r3.__u ? [l3] : null, a4, l3 || S(r3), 32 & r3.__u, s3), e3.__v = r3.__v, e3.__.__k[e3.__i] = e3, B(a4, e3, s3), r3.__ = r3.__e = null, e3.__e != l3)) for (; (e3 = e3.__) && e3.__c && !e3.props.__P; ) e3.__e = null, e3.__k.some(function(n2) {
      return n2 && (e3.__e = n2.__e);
    });
  } finally {
    (u = i.length) && (f || queueMicrotask)(j);
  }
}
function L(n2, t3, r3, i3, f4, u3, o4, e3, l3, c3, a4) {
  var s3, h3, v3, d3, _3, g3, k2, b = i3.__k || y;
  for (w(t3) || (t3 = [t3]), l3 = H(r3, t3, b, l3, g3 = t3.length), s3 = 0; s3 < g3; s3++) null != (v3 = r3.__k[s3]) && (h3 = ~v3.__i && b[v3.__i] || p, v3.__i = s3, k2 = N(n2, v3, h3, f4, u3, o4, e3, l3, c3, a4), d3 = v3.__e, (h3.ref != v3.ref || 8 & h3.__u) && (h3.ref && E(h3.ref, null, v3, h3), v3.ref && a4.push(v3.ref, v3.__c || d3, v3)), _3 = _3 || d3, !(4 & v3.__u) || v3.__v && l3 && l3 == h3.__e && "function" == typeof v3.type ? "function" == typeof v3.type && void 0 !== k2 ? l3 = k2 : d3 && (l3 = d3.nextSibling) : l3 = I(v3, l3, n2, !h3.__v), h3.__ && (h3.__ = h3.__e = null), v3.__u &= -21);
  return r3.__e = _3, l3;
}
function H(n2, t3, r3, i3, f4) {
  var u3, o4, e3, l3, c3, a4, s3, p3, y3, v3 = r3.length, d3 = v3, _3 = 0, g3 = 0, k2 = n2.__k = Array(f4);
  for (u3 = 0; u3 < f4; u3++) null != (o4 = t3[u3]) && "boolean" != typeof o4 && "function" != typeof o4 ? ("object" != typeof o4 || o4.constructor === String ? o4 = k2[u3] = m(null, o4) : w(o4) ? o4 = k2[u3] = m($, { children: o4 }) : o4.constructor === h && o4.__b ? o4 = k2[u3] = m(o4.type, o4.props, o4.key, o4.ref, o4.__v) : k2[u3] = o4, l3 = u3 + _3, o4.__ = n2, o4.__b = n2.__b + 1, e3 = null, ~(c3 = o4.__i = A(o4, r3, l3, d3)) && (d3--, (e3 = r3[c3]) && (e3.__u |= 2)), e3 && e3.__v ? (o4.__u |= 16, c3 == l3 - 1 ? _3-- : c3 == l3 + 1 ? _3++ : c3 != l3 && (c3 > l3 ? _3-- : _3++, g3 = 1)) : (~c3 || (f4 > v3 ? _3-- : f4 < v3 && _3++), "function" != typeof o4.type && (o4.__u |= 4))) : k2[u3] = null;
  if (g3) {
    for (a4 = [], s3 = [], u3 = 0; u3 < f4; u3++) if ((o4 = k2[u3]) && 16 & o4.__u) {
      for (_3 = 0, p3 = a4.length; _3 < p3; ) a4[y3 = _3 + p3 >> 1] < o4.__i ? _3 = y3 + 1 : p3 = y3;
      a4[_3] = o4.__i, s3[u3] = _3 + 1;
    }
    for (_3 = a4.length; u3--; ) s3[u3] && (s3[u3] == _3 ? _3-- : k2[u3].__u |= 4);
  }
  if (d3) for (u3 = 0; u3 < v3; u3++) !(e3 = r3[u3]) || 2 & e3.__u || (e3.__e == i3 && (i3 = S(e3)), F(e3, e3));
  return i3;
}
function I(n2, t3, r3, i3) {
  var f4, u3, o4, e3, l3;
  if ("function" == typeof n2.type) {
    if (n2.props.__P) return t3;
    if (f4 = n2.__k) for (u3 = 0; u3 < f4.length; u3++) (o4 = f4[u3]) && (o4.__ = n2, t3 = I(o4, t3, r3, false));
    return t3;
  }
  for (t3 && !t3.parentNode && (t3 = S(n2)) && !t3.parentNode && (t3 = null), e3 = n2.__e, l3 = t3; l3 && 8 == l3.nodeType; ) l3 = l3.nextSibling;
  for (e3 != l3 && (!i3 && r3.moveBefore && e3.parentNode ? r3.moveBefore(e3, t3) : r3.insertBefore(e3, t3 || null)), t3 = e3; (t3 = t3 && t3.nextSibling) && 8 == t3.nodeType && !t3.data.startsWith("$s"); ) ;
  return t3;
}
function A(n2, t3, r3, i3) {
  var f4, u3 = n2.key, o4 = n2.type, e3 = t3[r3], l3 = e3 && !(2 & e3.__u);
  if (null === e3 && null == u3 || l3 && u3 == e3.key && o4 == e3.type) return r3;
  if (i3 > (l3 ? 1 : 0)) {
    for (f4 = r3 - 1; f4 >= 0; f4--) if ((e3 = t3[f4]) && !(2 & e3.__u) && u3 == e3.key && o4 == e3.type) return f4;
    for (f4 = r3 + 1; f4 < t3.length; f4++) if ((e3 = t3[f4]) && !(2 & e3.__u) && u3 == e3.key && o4 == e3.type) return f4;
  }
  return -1;
}
function O(n2, t3, r3) {
  null == r3 && (r3 = ""), "-" == t3[0] ? n2.setProperty(t3, r3) : n2[t3] = r3;
}
function P(n2, t3, r3, i3, f4) {
  var u3, o4;
  if ("style" == t3) if ("string" == typeof r3) n2.style.cssText = r3;
  else {
    if ("string" == typeof i3 && (n2.style.cssText = i3 = ""), i3) for (t3 in i3) r3 && t3 in r3 || O(n2.style, t3);
    if (r3) for (t3 in r3) i3 && r3[t3] === i3[t3] || O(n2.style, t3, r3[t3]);
  }
  else if ("o" == t3[0] && "n" == t3[1]) "function" != typeof r3 && (r3 = null), (n2.__e || (n2.__e = {}))[t3] = r3, r3 && "function" == typeof i3 || (o4 = a[t3] || (a[t3] = T(t3)), (n2.__a || (n2.__a = {}))[t3] = c, u3 = t3 != (t3 = t3.replace(l, "$1")), (t3 = t3.slice(2))[0] < "a" && (t3 = t3.toLowerCase()), r3 ? n2.addEventListener(t3, o4, u3) : n2.removeEventListener(t3, o4, u3));
  else {
    if ("http://www.w3.org/2000/svg" == f4) t3 = t3.replace(/xlink(H|:h)/, "h").replace(/sName$/, "s");
    else if ("width" != t3 && "height" != t3 && "href" != t3 && "list" != t3 && "form" != t3 && "tabIndex" != t3 && "download" != t3 && "rowSpan" != t3 && "colSpan" != t3 && "role" != t3 && "popover" != t3 && t3 in n2) try {
      return void (n2[t3] = null == r3 ? "" : r3);
    } catch (n3) {
    }
    if ("function" == typeof r3) return;
    null == r3 || false === r3 && "-" != t3[4] ? n2.removeAttribute(t3) : n2.setAttribute(t3, "popover" == t3 && 1 == r3 ? "" : r3);
  }
}
function T(t3) {
  return function(r3) {
    var i3 = this.__e;
    if (i3) {
      if (i3 = i3[t3], null == r3[e]) r3[e] = c++;
      else if (r3[e] < this.__a[t3]) return;
      return i3(n.event ? n.event(r3) : r3);
    }
  };
}
function N(t3, r3, i3, f4, u3, o4, e3, l3, c3, a4) {
  var s3, p3, v3, w2, d3, k2, b, m3, M, C3, j2, H2, I2, q, A3, O3, P3, T2, N2 = r3.type;
  if (r3.constructor !== h) return null;
  128 & i3.__u && (c3 = 32 & i3.__u, s3 = i3.__c.__z) && (r3.__u |= c3, p3 = o4 = [], 8 == s3.nodeType ? l3 = V(s3, o4) : o4.push(s3), l3 = o4[0] || l3), (s3 = n.__b) && s3(r3);
  n: if ("function" == typeof N2) {
    v3 = e3.length;
    try {
      if (m3 = r3.props, M = (s3 = N2.prototype) && s3.render, C3 = (s3 = N2.contextType) && f4[s3.__c], j2 = s3 ? C3 ? C3.props.value : s3.__ : f4, (w2 = i3.__c) ? (r3.__c = w2, 2 & w2.__g && (w2.__g |= 1)) : (M ? r3.__c = w2 = new N2(m3, j2) : (r3.__c = w2 = new x(m3, j2), w2.constructor = N2, w2.render = G), C3 && C3.sub(w2), w2.state || (w2.state = {}), w2.__n = f4, w2.__g |= 8, w2.__h = [], w2.__k = []), M && (w2.__s || (w2.__s = w2.state), N2.getDerivedStateFromProps && (w2.__s == w2.state && (w2.__s = _({}, w2.__s)), _(w2.__s, N2.getDerivedStateFromProps(m3, w2.__s)))), d3 = w2.props, k2 = w2.state, w2.__v = r3, i3.__c) {
        if (m3 !== d3 && M && !N2.getDerivedStateFromProps && w2.componentWillReceiveProps && w2.componentWillReceiveProps(m3, j2), r3.__v == i3.__v && !(8 & w2.__g) || !(4 & w2.__g) && w2.shouldComponentUpdate && false === w2.shouldComponentUpdate(m3, w2.__s, j2)) {
          r3.__v != i3.__v && (w2.props = m3, w2.state = w2.__s, w2.__g &= -9), r3.__e = i3.__e, r3.__k = i3.__k, r3.__k.some(function(n2) {
            n2 && (n2.__ = r3);
          }), y.push.apply(w2.__h, w2.__k), w2.__k = [], w2.__h.length && e3.push(w2), l3 = S(i3);
          break n;
        }
        w2.componentWillUpdate && w2.componentWillUpdate(m3, w2.__s, j2), M && w2.componentDidUpdate && w2.__h.push(function() {
          w2.componentDidUpdate(d3, k2, b);
        });
      } else M && !N2.getDerivedStateFromProps && w2.componentWillMount && w2.componentWillMount(), M && w2.componentDidMount && w2.__h.push(w2.componentDidMount);
      w2.context = j2, w2.props = m3, w2.__P = t3, w2.__g &= -5, H2 = n.__r, I2 = M ? 1 : 25;
      do {
        w2.__g &= -9, H2 && H2(r3), s3 = w2.render(w2.props, w2.state = w2.__s, w2.context);
      } while (8 & w2.__g && --I2);
      M && (y.push.apply(w2.__h, w2.__k), w2.__k = []), w2.state = w2.__s, w2.getChildContext && (f4 = _({}, f4, w2.getChildContext())), M && i3.__c && w2.getSnapshotBeforeUpdate && (b = w2.getSnapshotBeforeUpdate(d3, k2)), q = s3 && s3.type === $ && null == s3.key ? s3.props.children : s3, m3.__P && (s3 = l3, u3 = (t3 = m3.__P).namespaceURI, c3 = o4 = null, i3.props && i3.props.__P != t3 && (i3.__k.some(function(n2) {
        n2 && F(n2, n2);
      }), i3.__k = null), l3 = i3.__k && S(i3, 0)), l3 = L(t3, q, r3, i3, f4, u3, o4, e3, l3, c3, a4), m3.__P && (r3.__e = null, l3 = s3), r3.__u &= -161, p3 && p3.some(g), w2.__h.length && e3.push(w2), 1 & w2.__g && (w2.__g &= -4);
    } catch (t4) {
      if (e3.length = v3, r3.__v = null, c3 || o4) if (t4 && t4.then) {
        if (r3.__u |= 128 | c3, o4) {
          for (~(P3 = o4.indexOf(l3 || void 0)) || (P3 = o4.length); (T2 = o4[P3 - 1]) && 8 == T2.nodeType; ) P3--;
          for (; P3 < o4.length; P3++) if (T2 = o4[P3]) if (o4[P3] = null, A3) {
            if (T2 == O3) break;
          } else {
            if (8 != T2.nodeType) break;
            T2.data.startsWith("$s") && (O3 = V(A3 = T2));
          }
        }
        if (!A3) {
          for (; l3 && 8 == l3.nodeType && l3.nextSibling; ) l3 = l3.nextSibling;
          A3 = l3;
        }
        (s3 = V(A3 = r3.__c.__z || (r3.__c.__z = A3))) ? (r3.__e = A3, l3 = s3) : r3.__e = l3, l3 = l3 && l3.nextSibling;
      } else o4 && o4.some(g);
      else r3.__e = i3.__e;
      r3.__k || (r3.__k = i3.__k || []), r3.__k.some(function(n2) {
        n2 && (n2.__ = r3);
      }), t4 && t4.then || z(r3), (s3 = i3.__c) && s3.__v != r3 && ((r3.__c = s3).__v = r3), n.__e(t4, r3, i3);
    }
  } else l3 = r3.__e = D(i3.__e, r3, i3, f4, u3, o4, e3, c3, a4, t3);
  return (s3 = n.diffed) && s3(r3), l3;
}
function V(n2, t3) {
  if (n2 && 8 == n2.nodeType && n2.data.startsWith("$s")) for (var r3 = 1; n2 = n2.nextSibling; ) {
    if (8 == n2.nodeType) {
      if (n2.data.startsWith("$s")) r3++;
      else if (n2.data.startsWith("/$s") && !--r3) return n2;
    }
    t3 && t3.push(n2);
  }
}
function z(n2) {
  n2 && (n2.__c && (n2.__c.__g |= 4), n2.__k && n2.__k.some(z));
}
function B(t3, r3, i3) {
  for (var f4 = 0; f4 < i3.length; ) E(i3[f4++], i3[f4++], i3[f4++]);
  n.__c && n.__c(r3, t3), t3.some(function(r4) {
    try {
      t3 = r4.__h, r4.__h = [], t3.some(function(n2) {
        n2.call(r4);
      });
    } catch (t4) {
      n.__e(t4, r4.__v);
    }
  });
}
function D(t3, r3, i3, f4, u3, o4, e3, l3, c3, a4) {
  var s3, h3, y3, w2, _3, k2, b, m3, M = i3.props || p, $2 = r3.props, x3 = r3.type;
  if ("svg" == x3 ? u3 = "http://www.w3.org/2000/svg" : "math" == x3 ? u3 = "http://www.w3.org/1998/Math/MathML" : u3 || (u3 = "http://www.w3.org/1999/xhtml"), o4) {
    for (s3 = 0; s3 < o4.length; s3++) if ((_3 = o4[s3]) && (x3 ? _3.localName == x3 : 3 == _3.nodeType)) {
      t3 = _3, o4[s3] = null;
      break;
    }
  }
  if (!t3) {
    if (m3 = a4.ownerDocument || document, !x3) return m3.createTextNode($2);
    t3 = m3.createElementNS(u3, x3, $2.is ? $2 : a4), l3 && (n.__m && n.__m(r3, o4), l3 = false), o4 = null;
  }
  if (x3) {
    if (a4 = "template" == x3 && t3.content || t3, o4 = "textarea" == x3 && null != $2.defaultValue ? null : o4 && d.call(a4.childNodes), !l3 && o4) for (M = {}, s3 = 0; s3 < t3.attributes.length; s3++) M[(_3 = t3.attributes[s3]).name] = _3.value;
    for (s3 in M) _3 = M[s3], "dangerouslySetInnerHTML" == s3 ? y3 = _3 : "children" == s3 || s3 in $2 || "value" == s3 && "defaultValue" in $2 || "checked" == s3 && "defaultChecked" in $2 || P(t3, s3, null, _3, u3);
    for (s3 in $2) _3 = $2[s3], "children" == s3 ? w2 = _3 : "dangerouslySetInnerHTML" == s3 ? h3 = _3 : "value" == s3 ? k2 = _3 : "checked" == s3 ? b = _3 : l3 && "function" != typeof _3 || M[s3] === _3 || P(t3, s3, _3, M[s3], u3);
    h3 ? (l3 || y3 && (h3.__html == y3.__html || h3.__html == t3.innerHTML) || (t3.innerHTML = h3.__html), r3.__k = []) : (y3 && (t3.textContent = ""), ("foreignObject" == x3 || "http://www.w3.org/1998/Math/MathML" == u3 && v.test(x3)) && (u3 = "http://www.w3.org/1999/xhtml"), L(a4, w2, r3, i3, f4, u3, o4, e3, o4 ? o4[0] : i3.__k && S(i3, 0), l3, c3), o4 && o4.some(g)), l3 && "textarea" != x3 || (s3 = "value", "progress" == x3 && null == k2 ? t3.removeAttribute(s3) : null == k2 || k2 === t3[s3] && ("progress" != x3 || k2) || P(t3, s3, k2, M[s3], u3), s3 = "checked", null != b && b != t3[s3] && P(t3, s3, b, M[s3], u3));
  } else M === $2 || l3 && t3.data == $2 || (t3.data = $2);
  return t3;
}
function E(t3, r3, i3, f4) {
  try {
    "function" == typeof t3 ? r3 ? r3.__x = t3(r3) || 1 : f4 && (f4 = f4.__c || f4.__e) && (r3 = f4.__x) && (f4.__x = null, "function" == typeof r3 ? r3() : t3(null)) : t3.current = r3;
  } catch (t4) {
    n.__e(t4, i3);
  }
}
function F(t3, r3, i3) {
  var f4, u3, o4, e3;
  if (n.unmount && n.unmount(t3), !(f4 = t3.ref) || f4.current && f4.current != t3.__e || E(f4, null, r3, t3), f4 = t3.__c) {
    if (f4.componentWillUnmount) try {
      f4.componentWillUnmount();
    } catch (t4) {
      n.__e(t4, r3);
    }
    f4.__P = f4.__n = null;
  }
  if (f4 = t3.__k) for (e3 = 0; e3 < f4.length; e3++) f4[e3] && F(f4[e3], r3, "function" != typeof t3.type || i3 && !t3.props.__P);
  i3 || ((f4 = t3.__c) && (f4 = f4.__z) && (u3 = V(f4, o4 = [])) && (f4 == t3.__e && o4.some(g), g(u3), g(f4)), g(t3.__e)), t3.__e = t3.__c = t3.__ = null;
}
function G(n2, t3, r3) {
  return this.constructor(n2, r3);
}
function J(t3, r3) {
  var i3, f4, u3, o4;
  n.__ && n.__(t3, r3), 9 == r3.nodeType && (r3 = r3.documentElement), f4 = (i3 = t3 && 32 & t3.__u) ? null : r3.__k, r3.__k = m($, { children: [t3] }), u3 = [], o4 = [], N(r3, r3.__k, f4 || p, p, r3.namespaceURI, f4 ? null : r3.firstChild ? d.call(r3.childNodes) : null, u3, f4 ? f4.__e : r3.firstChild, i3, o4), B(u3, r3.__k, o4), r3.__k.props.children = null;
}
n = { __e: function(n2, t3, r3, i3) {
  for (var f4, o4, e3; t3 = t3.__; ) if ((f4 = t3.__c) && (t3 = f4.__v) && !(1 & f4.__g)) {
    f4.__g |= 4;
    try {
      if ((e3 = (o4 = f4.constructor) && o4.getDerivedStateFromError) && f4.setState(o4.getDerivedStateFromError(n2)), f4.componentDidCatch && (f4.componentDidCatch(n2, i3 || {}), e3 = 1), e3 && 8 & f4.__g) return void (f4.__g |= 2);
    } catch (t4) {
      n2 = t4;
    }
  }
  throw u = 0, n2;
} }, t = 0, r = function(n2) {
  return null != n2 && n2.constructor === h;
}, x.prototype.setState = function(n2, t3) {
  var r3 = this.__s;
  r3 && r3 != this.state || (r3 = this.__s = _({}, this.state)), "function" == typeof n2 && (n2 = n2(_({}, r3), this.props)), n2 && (_(r3, n2), this.__v && (t3 && this.__k.push(t3), C(this)));
}, x.prototype.forceUpdate = function(n2) {
  this.__v && (this.__g |= 4, n2 && this.__h.push(n2), C(this));
}, x.prototype.render = $, i = [], u = 0, o = function(n2, t3) {
  return n2.__v.__b - t3.__v.__b;
}, e = /* @__PURE__ */ Symbol(), l = /(PointerCapture)$|Capture$/i, c = 0, a = {}, s = 0;

// node_modules/preact/hooks/dist/hooks.mjs
var t2;
var r2;
var u2;
var o2 = Object.is;
var i2 = 0;
var f2 = [];
var c2 = [];
var e2 = n;
var a2 = e2.__r;
var v2 = e2.diffed;
var l2 = e2.__c;
var h2 = e2.unmount;
function m2(n2) {
  var u3 = t2++;
  e2.__h && e2.__h(r2, u3, i2 || n2), i2 = 0;
  var o4 = r2.__H || (r2.__H = { __: [], __h: [] });
  return o4.__[u3] || (o4.__[u3] = {});
}
function s2(n2) {
  return i2 = 1, p2(D2, n2);
}
function p2(n2, t3, u3) {
  var i3, f4 = m2(2);
  return f4.t = n2, f4.__c || (f4.__ = [u3 ? u3(t3) : D2(void 0, t3), function(n3) {
    var t4 = (f4.__N || f4.__)[0], r3 = f4.t(t4, n3);
    o2(t4, r3) || (f4.__N = [r3, f4.__[1]], f4.__c.setState({}));
  }], f4.__c = r2, r2.__f || (r2.__f = true, r2.shouldComponentUpdate = (i3 = r2.shouldComponentUpdate, function(n3, t4, r3) {
    var u4 = this.__H;
    if (!u4) return true;
    var f5 = false, c3 = this.props != n3;
    if (u4.__.some(function(n4) {
      n4.__N && (f5 = true, o2(n4.__[0], n4.__N[0]) || (c3 = true));
    }), i3) {
      var e3 = i3.call(this, n3, t4, r3);
      return f5 ? e3 || c3 : e3;
    }
    return !f5 || c3;
  }))), f4.__;
}
function y2(n2, t3) {
  var u3 = m2(3);
  !e2.__s && C2(u3.__H, t3) && (u3.__P = true, u3.__ = n2, u3.u = t3, r2.__H.__h.push(u3));
}
function d2(n2, t3) {
  var u3 = m2(4);
  !e2.__s && C2(u3.__H, t3) && (u3.__P = false, u3.__ = n2, u3.u = t3, r2.__h.push(u3));
}
function _2(n2) {
  return i2 = 5, A2(function() {
    return { current: n2 };
  }, []);
}
function A2(n2, t3) {
  var r3 = m2(7);
  return C2(r3.__H, t3) && (r3.__ = n2(), r3.__H = t3), r3.__;
}
function x2(n2) {
  for (var t3, r3 = [], u3 = function() {
    try {
      z2(t3);
    } catch (u4) {
      n2 ? e2.__e(u4, { __: (t3 = t3.__P) && t3.__v }) : (t3.__c = function() {
        throw u4;
      }, r3.push(t3));
    }
  }; t3 = c2.shift(); ) u3();
  c2 = r3;
}
function O2() {
  var n2;
  do {
    for (x2(1); n2 = f2.shift(); ) {
      var t3 = n2.__H;
      if (n2.__P && t3) try {
        t3.__h.some(z2), t3.__h.some(B2), t3.__h = [];
      } catch (r3) {
        t3.__h = [], e2.__e(r3, n2.__v);
      }
    }
  } while (c2.length);
}
e2.__k = x2, e2.__r = function(n2) {
  a2 && a2(n2);
  var u3 = n2.__c, o4 = u3.__H;
  o4 && (r2 == u3 ? u3.__h = [] : (o4.__h.some(z2), o4.__h.some(B2)), o4.__h = [], o4.__.some(function(n3) {
    n3.__N && (n3.__ = n3.__N), n3.u = n3.__N = void 0;
  })), r2 = u3, t2 = 0;
}, e2.diffed = function(n2) {
  v2 && v2(n2);
  var t3 = n2.__c;
  t3 && t3.__H && (t3.__H.__h.length && k(f2.push(t3)), t3.__H.__.some(function(n3) {
    n3.u && (n3.__H = n3.u);
  })), r2 = null;
}, e2.__c = function(n2, t3) {
  t3.some(function(n3) {
    try {
      n3.__h.some(z2), n3.__h = n3.__h.filter(function(n4) {
        return !n4.__ || B2(n4);
      });
    } catch (t4) {
      n3.__h = [function() {
        throw t4;
      }];
    }
  }), l2 && l2(n2, t3);
}, e2.unmount = function(n2) {
  h2 && h2(n2);
  var t3, r3, u3 = n2.__c;
  u3 && u3.__H && (u3.__H.__.some(function(u4) {
    try {
      if (u4.__P && u4.__c) {
        if (void 0 === r3) {
          for (r3 = n2.__; r3 && (!r3.__c || !r3.__c.__P); ) r3 = r3.__;
          r3 = r3 && r3.__c;
        }
        u4.__P = r3, k(c2.push(u4));
      } else z2(u4);
    } catch (n3) {
      t3 = n3;
    }
  }), u3.__H = void 0, t3 && e2.__e(t3, u3.__v));
};
var P2 = "function" == typeof requestAnimationFrame;
function g2(n2) {
  var t3 = function() {
    clearTimeout(r3), P2 && cancelAnimationFrame(u3), setTimeout(n2);
  }, r3 = setTimeout(t3, 35), u3 = P2 && requestAnimationFrame(t3);
}
function k(n2) {
  1 != n2 && u2 == e2.requestAnimationFrame || ((u2 = e2.requestAnimationFrame) || g2)(O2);
}
function z2(n2) {
  var t3 = n2.__c;
  "function" == typeof t3 && (n2.__c = void 0, t3());
}
function B2(n2) {
  n2.__c = n2.__();
}
function C2(n2, t3) {
  return !n2 || n2.length != t3.length || t3.some(function(t4, r3) {
    return !o2(t4, n2[r3]);
  });
}
function D2(n2, t3) {
  return "function" == typeof t3 ? t3(n2) : t3;
}

// src/common/errors.ts
var UsageError = class extends Error {
};
function messageOf(error) {
  if (error instanceof AggregateError && !error.message) return messageOf(error.errors[0]);
  return error instanceof Error ? error.message : String(error);
}

// src/common/units.ts
var KIB = 1024;
var MIB = 1024 * KIB;
var DAY_MS = 864e5;
var TIME_UNITS = [
  ["year", 365 * DAY_MS, /^(y|yrs?|years?)$/i],
  ["month", 30 * DAY_MS, /^(mos?|mons?|mths?|months?)$/i],
  ["week", 7 * DAY_MS, /^(w|wks?|weeks?)$/i],
  ["day", DAY_MS, /^(d|days?)$/i],
  ["hour", 36e5, /^(h|hrs?|hours?)$/i],
  ["minute", 6e4, /^(m|mins?|minutes?)$/i],
  ["second", 1e3, /^(s|secs?|seconds?)$/i],
  ["millisecond", 1, /^(ms|msecs?|millis|milliseconds?)$/i]
];
var AmbiguousDurationError = class extends UsageError {
};
function parseDuration(text, what) {
  const trimmed2 = text.trim();
  if (/^\d{1,20}(\.\d+)?$/.test(trimmed2)) return Number(trimmed2) * 1e3;
  const parts = [...trimmed2.matchAll(/(\d{1,20}(?:\.\d+)?)\s*([a-z]+)\s*/giy)];
  const lengths = parts.map(([, , unit]) => TIME_UNITS.find(([, , spelling]) => spelling.test(unit))?.[1]);
  if (!trimmed2 || parts.map(([part]) => part).join("") !== trimmed2 || lengths.includes(void 0)) {
    throw new UsageError(
      `${what} is "${text}", which is not a duration. Write one like 30s, 15min, 1h, 7d, 6mo or 1y.`
    );
  }
  parts.forEach(([, amount, unit], index) => {
    const [before = Infinity, after = Infinity] = [lengths[index - 1], lengths[index + 1]];
    const isMinutes = before < 30 * DAY_MS || after < 6e4;
    if (isMinutes || !(unit === "M" || unit === "m" && before === 365 * DAY_MS)) return;
    throw new AmbiguousDurationError(
      `${what} is "${text}", and ${unit} could be minutes or months. Write ${amount}min or ${amount}mo.`
    );
  });
  return parts.reduce((sum, [, amount], index) => sum + Number(amount) * lengths[index], 0);
}
function plural(count, noun) {
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ",")} ${noun}${count === 1 ? "" : "s"}`;
}

// src/query/ast.ts
var NUMBER = /^-?[0-9]{1,30}(\.[0-9]{1,30})?(e[-+]?[0-9]{1,2})?$/;
function foldCase(text) {
  return text.toLowerCase().replaceAll("\u03C2", "\u03C3");
}
function leavesOf(query, negated = false) {
  if ("terms" in query) return query.terms.flatMap((term) => leavesOf(term, negated));
  return query.kind === "not" ? leavesOf(query.term, !negated) : [{ leaf: query, negated }];
}
function fieldsOf(query) {
  const leaves = leavesOf(query).map(({ leaf }) => leaf);
  return {
    attributes: [...new Set(leaves.flatMap((leaf) => "attribute" in leaf ? [leaf.attribute] : []))],
    body: leaves.some(({ kind }) => kind === "text" || kind === "regex"),
    level: leaves.some(({ kind }) => kind === "level")
  };
}

// src/query/error.ts
var QueryError = class extends UsageError {
  /** Where the mistake starts in the query, from 0, and how many characters it covers. */
  position;
  length;
  /** What was probably meant in place of those characters. */
  suggestion;
  constructor(cause, place, advice = "", suggestion) {
    const meant = suggestion === void 0 ? "" : ` Did you mean ${suggestion}?`;
    super(`${cause} (column ${place.start + 1} of the query).${meant}${advice && ` ${advice}`}`);
    this.position = place.start;
    this.length = Math.max(1, place.end - place.start);
    this.suggestion = suggestion;
  }
};

// node_modules/fastest-levenshtein/esm/mod.js
var peq = new Uint32Array(65536);
var myers_32 = (a4, b) => {
  const n2 = a4.length;
  const m3 = b.length;
  const lst = 1 << n2 - 1;
  let pv = -1;
  let mv = 0;
  let sc = n2;
  let i3 = n2;
  while (i3--) {
    peq[a4.charCodeAt(i3)] |= 1 << i3;
  }
  for (i3 = 0; i3 < m3; i3++) {
    let eq = peq[b.charCodeAt(i3)];
    const xv = eq | mv;
    eq |= (eq & pv) + pv ^ pv;
    mv |= ~(eq | pv);
    pv &= eq;
    if (mv & lst) {
      sc++;
    }
    if (pv & lst) {
      sc--;
    }
    mv = mv << 1 | 1;
    pv = pv << 1 | ~(xv | mv);
    mv &= xv;
  }
  i3 = n2;
  while (i3--) {
    peq[a4.charCodeAt(i3)] = 0;
  }
  return sc;
};
var myers_x = (b, a4) => {
  const n2 = a4.length;
  const m3 = b.length;
  const mhc = [];
  const phc = [];
  const hsize = Math.ceil(n2 / 32);
  const vsize = Math.ceil(m3 / 32);
  for (let i3 = 0; i3 < hsize; i3++) {
    phc[i3] = -1;
    mhc[i3] = 0;
  }
  let j2 = 0;
  for (; j2 < vsize - 1; j2++) {
    let mv2 = 0;
    let pv2 = -1;
    const start2 = j2 * 32;
    const vlen2 = Math.min(32, m3) + start2;
    for (let k2 = start2; k2 < vlen2; k2++) {
      peq[b.charCodeAt(k2)] |= 1 << k2;
    }
    for (let i3 = 0; i3 < n2; i3++) {
      const eq = peq[a4.charCodeAt(i3)];
      const pb = phc[i3 / 32 | 0] >>> i3 & 1;
      const mb = mhc[i3 / 32 | 0] >>> i3 & 1;
      const xv = eq | mv2;
      const xh = ((eq | mb) & pv2) + pv2 ^ pv2 | eq | mb;
      let ph = mv2 | ~(xh | pv2);
      let mh = pv2 & xh;
      if (ph >>> 31 ^ pb) {
        phc[i3 / 32 | 0] ^= 1 << i3;
      }
      if (mh >>> 31 ^ mb) {
        mhc[i3 / 32 | 0] ^= 1 << i3;
      }
      ph = ph << 1 | pb;
      mh = mh << 1 | mb;
      pv2 = mh | ~(xv | ph);
      mv2 = ph & xv;
    }
    for (let k2 = start2; k2 < vlen2; k2++) {
      peq[b.charCodeAt(k2)] = 0;
    }
  }
  let mv = 0;
  let pv = -1;
  const start = j2 * 32;
  const vlen = Math.min(32, m3 - start) + start;
  for (let k2 = start; k2 < vlen; k2++) {
    peq[b.charCodeAt(k2)] |= 1 << k2;
  }
  let score = m3;
  for (let i3 = 0; i3 < n2; i3++) {
    const eq = peq[a4.charCodeAt(i3)];
    const pb = phc[i3 / 32 | 0] >>> i3 & 1;
    const mb = mhc[i3 / 32 | 0] >>> i3 & 1;
    const xv = eq | mv;
    const xh = ((eq | mb) & pv) + pv ^ pv | eq | mb;
    let ph = mv | ~(xh | pv);
    let mh = pv & xh;
    score += ph >>> m3 - 1 & 1;
    score -= mh >>> m3 - 1 & 1;
    if (ph >>> 31 ^ pb) {
      phc[i3 / 32 | 0] ^= 1 << i3;
    }
    if (mh >>> 31 ^ mb) {
      mhc[i3 / 32 | 0] ^= 1 << i3;
    }
    ph = ph << 1 | pb;
    mh = mh << 1 | mb;
    pv = mh | ~(xv | ph);
    mv = ph & xv;
  }
  for (let k2 = start; k2 < vlen; k2++) {
    peq[b.charCodeAt(k2)] = 0;
  }
  return score;
};
var distance = (a4, b) => {
  if (a4.length < b.length) {
    const tmp = b;
    b = a4;
    a4 = tmp;
  }
  if (b.length === 0) {
    return a4.length;
  }
  if (a4.length <= 32) {
    return myers_32(a4, b);
  }
  return myers_x(a4, b);
};
var closest = (str, arr) => {
  let min_distance = Infinity;
  let min_index = 0;
  for (let i3 = 0; i3 < arr.length; i3++) {
    const dist = distance(str, arr[i3]);
    if (dist < min_distance) {
      min_distance = dist;
      min_index = i3;
    }
  }
  return arr[min_index];
};

// src/common/suggest.ts
function nearest(word, candidates) {
  if (candidates.length === 0 || word.length > 100) return void 0;
  const typed = word.toLowerCase();
  const best = closest(typed, candidates);
  return distance(typed, best) <= Math.max(2, typed.length / 3) ? best : candidates.find((name) => typed.length > 2 && (name.startsWith(typed) || typed.startsWith(name)));
}

// src/query/fields.ts
var FIELDS = {
  repo: "github.repository",
  owner: "vcs.owner.name",
  workflow: "cicd.pipeline.name",
  job: "cicd.pipeline.task.name",
  job_id: "cicd.pipeline.task.run.id",
  step: "github.step.name",
  branch: "vcs.ref.head.name",
  sha: "vcs.ref.head.revision",
  run: "cicd.pipeline.run.id",
  attempt: "github.run.attempt",
  pr: "vcs.change.id",
  actor: "github.actor",
  trigger: "github.event.name",
  runner: "cicd.worker.name"
};
var OUTCOME_FIELDS = ["result", "failure", "kind"];
var RESULTS = ["success", "failure", "cancellation", "error", "skip"];
var RECORD_FIELD_NAMES = [...Object.keys(FIELDS), "level"];
var FIELD_NAMES = [...RECORD_FIELD_NAMES, ...OUTCOME_FIELDS];
function outcomeFieldOf(field) {
  return OUTCOME_FIELDS.find((name) => name === field.toLowerCase());
}
function attributeOf(field) {
  if (field.startsWith("@")) return field.slice(1) || void 0;
  const short = field.toLowerCase();
  if (Object.hasOwn(FIELDS, short)) return FIELDS[short];
  return field.includes(".") ? field : void 0;
}
var LEVELS = ["trace", "debug", "info", "warn", "error", "fatal"];
var MAX_SEVERITY = 24;
var INFO_SEVERITY = 9;
function knownSeverity(severity) {
  return severity >= 1 && severity <= MAX_SEVERITY ? severity : INFO_SEVERITY;
}
function levelOf(severity) {
  return LEVELS[knownSeverity(severity) - 1 >> 2];
}
function severitiesOf(level) {
  const min = LEVELS.indexOf(level) * 4 + 1;
  return { min, max: min + 3 };
}
var ATTRIBUTES = {
  service: "service.name",
  jobUid: "github.job.uid",
  jobResult: "cicd.pipeline.task.run.result",
  jobDuration: "github.job.duration",
  stepId: "github.step.id",
  stepNumber: "github.step.number",
  stepResult: "github.step.result",
  stepDuration: "github.step.duration",
  line: "github.log.line",
  uid: "log.record.uid",
  event: "event.name",
  traceId: "trace.id",
  spanId: "span.id"
};
var GAP_EVENT = "runnertap.lines.dropped";

// src/query/pattern.ts
var LONGEST_NATIVE_NEEDLE = 250;
function linearFinder(needle) {
  const borders = new Int32Array(needle.length);
  const advance = (matched, code) => {
    while (matched > 0 && needle.charCodeAt(matched) !== code) matched = borders[matched - 1];
    return needle.charCodeAt(matched) === code ? matched + 1 : 0;
  };
  for (let i3 = 1; i3 < needle.length; i3++) borders[i3] = advance(borders[i3 - 1], needle.charCodeAt(i3));
  return (text, from) => {
    for (let i3 = from, matched = 0; i3 < text.length; i3++) {
      matched = advance(matched, text.charCodeAt(i3));
      if (matched === needle.length) return i3 + 1 - matched;
    }
    return -1;
  };
}
function finderOf(needle) {
  return needle.length > LONGEST_NATIVE_NEEDLE ? linearFinder(needle) : (text, from) => text.indexOf(needle, from);
}
function sequenceFinder(pieces) {
  const finders = pieces.map(finderOf);
  return (text, from) => {
    for (let i3 = 0; i3 < finders.length; i3++) {
      const found = finders[i3](text, from);
      if (found < 0) return -1;
      from = found + pieces[i3].length;
    }
    return from;
  };
}
function wholeMatcher(pattern) {
  const first = pattern[0];
  if (pattern.length === 1) return (value) => value === first;
  const last = pattern.at(-1);
  const findMiddle = sequenceFinder(pattern.slice(1, -1));
  return (value) => {
    if (value === "" || !value.startsWith(first) || !value.endsWith(last)) return false;
    const end = findMiddle(value, first.length);
    return end >= 0 && end <= value.length - last.length;
  };
}

// src/query/conditions.ts
var SYNONYMS = new Map(
  Object.entries({
    severity: "level",
    commit: "sha",
    ref: "branch",
    event: "trigger",
    user: "actor",
    org: "owner",
    status: "result",
    conclusion: "result",
    is: "result",
    fingerprint: "failure",
    run_id: "run",
    re: "regex",
    regexp: "regex"
  })
);
var RESULT_SYNONYMS = new Map(
  Object.entries({
    passed: "success",
    succeeded: "success",
    failed: "failure",
    cancelled: "cancellation",
    canceled: "cancellation",
    skipped: "skip"
  })
);
function levelRange(value) {
  const name = value.pattern.join("*");
  if (/^\d+$/.test(name) && Number(name) >= 1 && Number(name) <= MAX_SEVERITY) {
    return { min: Number(name), max: Number(name) };
  }
  if (name === "*") return { min: 1, max: MAX_SEVERITY };
  const level = LEVELS.find(
    (known) => known === name.replace(/^warning$/, "warn") || name.endsWith("*") && known.startsWith(name.slice(0, -1))
  );
  if (level) return severitiesOf(level);
  const advice = `The levels are ${LEVELS.join(", ")}.`;
  throw new QueryError(`There is no level ${value.source}`, value, advice, nearest(name, LEVELS));
}
var levelCondition = (comparison, value) => {
  const { min, max } = levelRange(value);
  if (comparison === void 0) return { kind: "level", min, max };
  return comparison.startsWith(">") ? { kind: "level", min: comparison === ">" ? max + 1 : min, max: MAX_SEVERITY } : { kind: "level", min: 1, max: comparison === "<" ? min - 1 : max };
};
function attributeCondition(attribute) {
  return (comparison, value) => {
    const text = value.pattern.join("*");
    if (comparison === void 0) {
      const isShortSha = attribute === FIELDS.sha && /^[0-9a-f]{7,39}$/.test(text);
      return { kind: "match", attribute, pattern: isShortSha ? [text, ""] : value.pattern };
    }
    if (!NUMBER.test(text)) {
      throw new QueryError(`${comparison} compares numbers, and ${value.source} is not one`, value);
    }
    return { kind: "compare", attribute, comparison, number: Number(text) };
  };
}
function outcomeCondition(field) {
  return (comparison, value) => {
    if (comparison) throw new QueryError(`${comparison} compares numbers, and ${field} is not one`, value);
    if (field !== "result") return { kind: "outcome", field, pattern: value.pattern };
    const name = value.pattern.join("*");
    const pattern = RESULT_SYNONYMS.has(name) ? [RESULT_SYNONYMS.get(name)] : value.pattern;
    if (name === "" || RESULTS.some(wholeMatcher(pattern))) return { kind: "outcome", field, pattern };
    const meant = nearest(name, [...RESULTS, ...RESULT_SYNONYMS.keys()]);
    const advice = `The results are ${RESULTS.join(", ")}. A job that has none yet matches -result:*.`;
    throw new QueryError(`There is no result ${value.source}`, value, advice, meant);
  };
}
function meantField(name) {
  return SYNONYMS.get(name.toLowerCase()) ?? nearest(name, FIELD_NAMES);
}
function conditionOf(name, start) {
  if (name.toLowerCase() === "level") return levelCondition;
  const outcome = outcomeFieldOf(name);
  if (outcome) return outcomeCondition(outcome);
  const attribute = attributeOf(name);
  if (attribute !== void 0) return attributeCondition(attribute);
  throw new QueryError(
    `There is no field "${name}"`,
    { start, end: start + name.length },
    `Put text that holds a colon in quotes, or write @${name} for an attribute of that name.`,
    meantField(name)
  );
}

// src/query/scanner.ts
var ESCAPABLE_IN_QUOTES = /["\\*]/;
var ESCAPABLE = /[\s"\\*():,<>-]/;
var Scanner = class {
  position = 0;
  text;
  constructor(text) {
    this.text = text;
  }
  /** What a sticky expression matches at the cursor. */
  peek(expression) {
    expression.lastIndex = this.position;
    return expression.exec(this.text)?.[0];
  }
  take(expression) {
    const match = this.peek(expression);
    this.position += match?.length ?? 0;
    return match;
  }
  /** Skips white space, and says whether anything follows it. */
  hasMore() {
    this.take(/\s+/y);
    return this.position < this.text.length;
  }
  /** Reads a word or a phrase of the body, or one value of a field. Only a phrase takes `*` literally. */
  value(of) {
    const start = this.position;
    const quoted = this.take(/"/y) !== void 0;
    const ends = quoted ? /"/ : of === "field" ? /[\s(),]/ : /[\s()]/;
    const escapable = quoted ? ESCAPABLE_IN_QUOTES : ESCAPABLE;
    const pieces = [""];
    for (; this.position < this.text.length; this.position++) {
      let character = this.text[this.position];
      if (ends.test(character)) break;
      if (character === "*" && !(quoted && of === "body")) {
        if (pieces.length === 1 || pieces.at(-1)) pieces.push("");
        continue;
      }
      if (character === "\\" && escapable.test(this.text[this.position + 1] ?? "")) {
        character = this.text[++this.position];
      }
      pieces[pieces.length - 1] += character;
    }
    if (quoted && !this.take(/"/y)) {
      throw new QueryError("This quote is never closed", { start, end: start + 1 });
    }
    if (quoted && this.take(/\*+/y)) pieces.push("");
    const pattern = pieces.map((piece) => foldCase(piece.replace(/\p{Surrogate}/gu, "\uFFFD")));
    return { pattern, source: this.text.slice(start, this.position), start, end: this.position };
  }
};
function quoteValue(text) {
  return /^[\w./@+=#-]+$/.test(text) ? text : `"${text.replace(/["\\*]/g, "\\$&")}"`;
}

// src/query/parse.ts
var MAX_QUERY_LENGTH = 8192;
var MAX_QUERY_DEPTH = 20;
var MAX_QUERY_VALUES = 256;
var AND = /AND(?=[\s("]|$)/y;
var OR = /OR(?=[\s("]|$)/y;
var NOT = /NOT(?=[\s("]|$)|-(?=[^\s)-])/y;
var FIELD = /(?:@[^\s:()"]+|[A-Za-z_][\w-]*(?:\.[\w./-]*)?):/y;
var END_OF_TERMS = /\)|$|OR(?=[\s("]|$)/y;
var REGEX = /regex:(?![\s):\\]|\/\/|$)/iy;
var REGEX_VALUE = /\/(?:\\.|[^\\/])*\/|"(?:\\.|[^\\"])*"|[^\s()/"][^\s()]*(?![^\s)])/sy;
function combine(kind, terms) {
  return terms.length === 1 ? terms[0] : { kind, terms };
}
var Parser = class {
  #scanner;
  #dialect;
  #depth = 0;
  #values = 0;
  constructor(text, dialect) {
    this.#scanner = new Scanner(text);
    this.#dialect = dialect;
  }
  query() {
    if (!this.#scanner.hasMore()) return { kind: "and", terms: [] };
    const query = this.#or();
    if (this.#scanner.hasMore()) throw this.#error("This bracket was never opened");
    return query;
  }
  #error(cause, start = this.#scanner.position, length = 1) {
    return new QueryError(cause, { start, end: start + length });
  }
  #or(field) {
    const terms = [this.#and(field)];
    while (this.#operator(OR)) terms.push(this.#and(field));
    return combine("or", terms);
  }
  #and(field) {
    const terms = [this.#term(field)];
    while (!this.#atEndOfTerms()) {
      this.#operator(AND);
      terms.push(this.#term(field));
    }
    return combine("and", terms);
  }
  #atEndOfTerms() {
    return !this.#scanner.hasMore() || this.#scanner.peek(END_OF_TERMS) !== void 0;
  }
  /** Takes the operator if it is next, and makes sure that a term follows it. */
  #operator(expression) {
    this.#scanner.hasMore();
    const start = this.#scanner.position;
    const word = this.#scanner.take(expression);
    if (word && this.#atEndOfTerms()) throw this.#error(`${word} needs a term after it`, start, word.length);
    return word !== void 0;
  }
  #nested(start, read) {
    if (++this.#depth > MAX_QUERY_DEPTH) {
      throw this.#error(`Brackets and NOTs are nested more than ${MAX_QUERY_DEPTH} deep`, start);
    }
    const query = read();
    this.#depth--;
    return query;
  }
  #term(field) {
    const scanner = this.#scanner;
    scanner.hasMore();
    const start = scanner.position;
    const operator = scanner.peek(AND) ?? scanner.peek(OR);
    if (operator) throw this.#error(`${operator} needs a term before it`, start, operator.length);
    if (scanner.peek(/\)/y)) throw this.#error("This bracket was never opened");
    if (this.#operator(NOT)) return this.#nested(start, () => ({ kind: "not", term: this.#term(field) }));
    if (scanner.peek(/\(/y)) return this.#group(field);
    if (scanner.take(REGEX)) return this.#regex();
    const named = this.#field();
    if (named && scanner.peek(/\(/y)) return this.#group(named);
    const condition = named ?? field;
    if (condition) return this.#valuesOf(condition);
    this.#countValue();
    const { pattern } = scanner.value("body");
    return this.#dialect.text?.(pattern) ?? { kind: "text", pattern };
  }
  #regex() {
    this.#countValue();
    const start = this.#scanner.position;
    const written = this.#scanner.take(REGEX_VALUE) ?? "";
    this.#scanner.take(/i/y);
    const place = { start, end: this.#scanner.position };
    if (!written || this.#scanner.peek(/[^\s)]/y)) {
      const advice = "Write it as in regex:/exit (code|status) \\d+/, with \\/ for a slash.";
      throw new QueryError("This regular expression needs a slash at each end", place, advice);
    }
    const { compileRegex } = this.#dialect;
    if (!compileRegex) throw new QueryError("A regular expression cannot be used here", place);
    try {
      return { kind: "regex", regex: compileRegex(/^["/]/.test(written) ? written.slice(1, -1) : written) };
    } catch (error) {
      throw new QueryError("This regular expression is not valid", place, messageOf(error));
    }
  }
  #group(field) {
    const start = this.#scanner.position++;
    const unclosed = () => this.#error("This bracket is never closed", start);
    if (!this.#scanner.hasMore()) throw unclosed();
    if (this.#scanner.peek(/\)/y)) {
      throw new QueryError(
        "These brackets are empty",
        { start, end: start + 2 },
        "Put text that holds them in quotes."
      );
    }
    const query = this.#nested(start, () => this.#or(field));
    if (!this.#scanner.take(/\)/y)) throw unclosed();
    return query;
  }
  #field() {
    const { text, position: start } = this.#scanner;
    const name = this.#scanner.peek(FIELD)?.slice(0, -1);
    if (name === void 0) return void 0;
    const end = start + name.length + 1;
    const looksLikeText = /^(?:[\s):\\]|\/\/|$)/.test(text.slice(end, end + 2));
    if (looksLikeText && !RECORD_FIELD_NAMES.includes(name) && !name.startsWith("@")) return void 0;
    if (outcomeFieldOf(name) && !this.#dialect.knowsOutcomes) {
      throw new QueryError(
        `A rule cannot use ${name}:`,
        { start, end: end - 1 },
        "A line is sent while its job runs, before the job's result is known. This field works only in a search."
      );
    }
    this.#scanner.position = end;
    return conditionOf(name, start);
  }
  #valuesOf(condition) {
    const scanner = this.#scanner;
    const terms = [];
    do {
      this.#countValue();
      const comparison = scanner.take(/[<>]=?/y);
      const value = scanner.value("field");
      if (!value.source) {
        const cause = `A value must follow "${scanner.text[value.start - 1]}", with no space between`;
        throw this.#error(cause, value.start - 1);
      }
      terms.push(condition(comparison, value));
    } while (scanner.take(/,/y));
    return combine("or", terms);
  }
  #countValue() {
    if (++this.#values > MAX_QUERY_VALUES) {
      throw this.#error(`There are more than ${MAX_QUERY_VALUES} words and values`);
    }
  }
};
function parseQuery(text, dialect = {}) {
  if (text.length > MAX_QUERY_LENGTH) {
    const place = { start: MAX_QUERY_LENGTH, end: text.length };
    throw new QueryError(`The query is longer than ${plural(MAX_QUERY_LENGTH, "character")}`, place);
  }
  return new Parser(text, dialect).query();
}

// src/query/search/dialect.ts
var SHOWN_MARKER = /^(error|warning|notice|debug):(?: |$)/;
function textAsShown(pattern) {
  const typed = { kind: "text", pattern };
  const [first = "", ...rest] = pattern;
  if (!SHOWN_MARKER.test(first)) return typed;
  const stored = { kind: "text", pattern: [first.replace(SHOWN_MARKER, "##[$1]"), ...rest] };
  return { kind: "or", terms: [typed, stored] };
}
function tryParseWith(text, compileRegex) {
  try {
    return { query: parseQuery(text, { compileRegex, knowsOutcomes: true, text: textAsShown }) };
  } catch (error) {
    if (error instanceof QueryError) return { mistake: error };
    throw error;
  }
}

// src/query/search/skim-search.ts
var ONLY_IN_RE2 = /\(\?(?!:)|\[:|\\[pPQAzC\d]|\\x\{/;
var ESCAPE_OR_CLASS = /\\.|\[(?:\\.|[^\\\]])*\]/gs;
var CHARACTERS_BY_REPEATS = [4e3, 500, 150, 60];
var MAX_CHOICES = 5;
function safeLength(source) {
  const shape = source.replace(ESCAPE_OR_CLASS, "x").replaceAll("(?:", "(");
  const count = (expression) => shape.match(expression)?.length ?? 0;
  if (count(/\)[*+{]/g) > 0 || count(/[?|]/g) > MAX_CHOICES) return 0;
  return CHARACTERS_BY_REPEATS[count(/[*+{]/g)] ?? 0;
}
function approximateRegex(source) {
  const expression = ONLY_IN_RE2.test(source) ? void 0 : new RegExp(source, "gim");
  const length = safeLength(source);
  const find = (text) => expression && length > 0 ? [...text.slice(0, length).matchAll(expression)].map(({ 0: found, index }) => [
    index,
    index + found.length
  ]) : [];
  return { source, find, test: (text) => find(text).length > 0 };
}
function skimSearch(text = "") {
  return tryParseWith(text, approximateRegex);
}

// src/query/search/terms.ts
function fieldOf(attribute) {
  const short = Object.entries(FIELDS).find(([, name]) => name === attribute)?.[0];
  return short ?? (/^[a-z][\w-]*\.[\w./-]*$/i.test(attribute) ? attribute : `@${attribute}`);
}
function termOf(field, value) {
  return `${field}:${quoteValue(value)}`;
}
function withoutTerm(text, term) {
  const at = ` ${text} `.indexOf(` ${term} `);
  if (at < 0) return void 0;
  const rest = `${text.slice(0, at)}${text.slice(at + term.length + 1)}`.trim();
  const [before, after] = [skimSearch(text).query, skimSearch(rest).query];
  return before?.kind !== "or" && after ? rest : void 0;
}
function withTerm(text, term) {
  if (withoutTerm(text, term) !== void 0) return text;
  const needsBrackets = skimSearch(text).query?.kind === "or" && /\bOR\b/.test(text);
  return `${needsBrackets ? `(${text})` : text} ${term}`.trim();
}

// src/query/api/client.ts
var JSON_TYPE = "application/json";
var LOG_TYPE = "text/plain; charset=utf-8";
var NO_STEP = "-";
var ApiError = class extends UsageError {
  status;
  constructor(status, message) {
    super(message);
    this.status = status;
  }
  /** Whether asking again later may work. */
  get passing() {
    return this.status === 0 || this.status >= 500;
  }
};
async function ask({ base, token, signal }, route, parameters, type) {
  const url = new URL(`api/v1/${route}`, base);
  for (const [name, value] of Object.entries(parameters)) {
    if (value !== void 0 && value !== "") url.searchParams.set(name, String(value));
  }
  let response;
  let text;
  try {
    response = await fetch(url, { signal, headers: token ? { authorization: `Bearer ${token}` } : {} });
    text = await response.text();
  } catch (error) {
    const cause = error.cause;
    const reason = cause ? ` (${cause.code ?? cause.message})` : "";
    throw new ApiError(0, `Cannot reach ${base.origin}${reason}. Is runnertap serve running there?`);
  }
  const answeredType = response.headers.get("content-type");
  if (response.ok && answeredType === type) return text;
  const failure = answeredType === JSON_TYPE ? JSON.parse(text) : void 0;
  const foreign = `${base.origin} answered with status ${response.status}, and not as runnertap serve would.`;
  throw new ApiError(response.status, failure?.error?.message ?? foreign);
}
async function callApi(connection2, route, parameters) {
  return JSON.parse(await ask(connection2, route, parameters, JSON_TYPE));
}
function fetchLog(connection2, parameters) {
  return ask(connection2, "log", parameters, LOG_TYPE);
}

// src/serve/web/shared/history.ts
var MAX_ENTRIES = 30;
var readers = /* @__PURE__ */ new Map();
var entries = /* @__PURE__ */ new Map();
var listeners = /* @__PURE__ */ new Set();
var current = identify();
var restored;
function identify() {
  if (typeof history.state !== "number") history.replaceState(Math.random(), "");
  return history.state;
}
function leave() {
  entries.delete(current);
  entries.set(current, new Map([...readers].map(([name, read]) => [name, read()])));
  if (entries.size > MAX_ENTRIES) entries.delete(entries.keys().next().value);
}
function arrive(byHistory) {
  current = identify();
  restored = byHistory ? entries.get(current) : void 0;
  for (const listener of listeners) listener();
}
addEventListener("popstate", () => {
  leave();
  arrive(true);
});
function navigate(href, how) {
  if (how === "push") {
    leave();
    history.pushState(null, "", href);
  } else history.replaceState(current, "", href);
  arrive(false);
}
function onNavigation(listener) {
  listeners.add(listener);
  return () => listeners.delete(listener);
}
function useKept(name, read) {
  d2(() => {
    readers.set(name, read);
    return () => void (readers.get(name) === read && readers.delete(name));
  });
  return restored?.get(name);
}

// src/serve/web/shared/api.ts
var TOKEN_KEY = "runnertap.token";
function signIn(token) {
  sessionStorage.setItem(TOKEN_KEY, token);
  location.reload();
}
function storedToken() {
  return sessionStorage.getItem(TOKEN_KEY) ?? void 0;
}
function connection(signal) {
  return { base: new URL(".", location.href), token: storedToken(), signal };
}
function ask2(route, parameters, signal) {
  return callApi(connection(signal), route, parameters);
}
function pause(milliseconds) {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}
function useTask(key, task, onError) {
  y2(() => {
    const stop = new AbortController();
    task(stop.signal).catch((error) => stop.signal.aborted || onError(error));
    return () => stop.abort();
  }, key);
}
function whileChanging({ live }, version) {
  return { version: `${version} ${live}`, repeatWhile: (answer) => Boolean(live) || "partial" in answer };
}
var REPEAT_MS = 2e3;
var REST_PER_WORK = 4;
function useApi(route, parameters, { version, repeatWhile } = {}) {
  const key = JSON.stringify([parameters, version]);
  const [answer, setAnswer] = s2({});
  const kept = useKept(`${route} ${key}`, () => answer.key === key ? answer.data : void 0);
  const repeat = _2(repeatWhile);
  repeat.current = repeatWhile;
  useTask(
    [key, repeatWhile === void 0],
    async (signal) => {
      for (let answered = false; parameters && !signal.aborted; answered = true) {
        const start = performance.now();
        try {
          const data = await ask2(route, parameters, signal);
          setAnswer({ key, data });
          if (!repeat.current?.(data)) return;
        } catch (error) {
          if (!(answered && error instanceof ApiError && error.passing)) throw error;
        }
        await pause(Math.max(REPEAT_MS, (performance.now() - start) * REST_PER_WORK));
      }
    },
    (error) => setAnswer({ key, error })
  );
  if (!parameters) return { loading: false };
  if (kept && answer.key !== key) return { data: kept, loading: false };
  return {
    data: answer.data,
    error: answer.key === key ? answer.error : void 0,
    loading: answer.key !== key
  };
}

// src/serve/web/shared/format.ts
var two = (number) => String(number).padStart(2, "0");
var COMPACT = new Intl.NumberFormat("en", { notation: "compact", maximumFractionDigits: 1 });
var MONTH_AND_DAY = new Intl.DateTimeFormat("en", { month: "short", day: "numeric" });
var RELATIVE = new Intl.RelativeTimeFormat("en");
var UNITS = Object.entries({ year: 31536e3, month: 2592e3, day: 86400, hour: 3600, minute: 60 });
function clock(time, precision = "second") {
  const date = new Date(time);
  const full = `${[date.getHours(), date.getMinutes(), date.getSeconds()].map(two).join(":")}.${String(date.getMilliseconds()).padStart(3, "0")}`;
  return full.slice(0, { minute: 5, second: 8, millisecond: 12 }[precision]);
}
function day(time) {
  const date = new Date(time);
  const year = date.getFullYear();
  return MONTH_AND_DAY.format(date) + (year === (/* @__PURE__ */ new Date()).getFullYear() ? "" : ` ${year}`);
}
function moment(time, precision) {
  return `${day(time)} ${clock(time, precision)}`;
}
function ago(time) {
  const seconds = (Date.parse(time) - Date.now()) / 1e3;
  const [unit, length] = UNITS.find(([, size]) => Math.abs(seconds) >= size) ?? [];
  return length ? RELATIVE.format(Math.trunc(seconds / length), unit) : "just now";
}
function duration(seconds) {
  if (seconds < 1) return `${Math.round(seconds * 1e3)}ms`;
  if (seconds < 60) return `${Number(seconds.toFixed(seconds < 10 ? 1 : 0))}s`;
  const [size, large, small] = seconds < 3600 ? [60, "m", "s"] : seconds < 86400 ? [3600, "h", "m"] : [86400, "d", "h"];
  const rest = Math.floor(seconds % size / (large === "d" ? 3600 : size / 60));
  return `${Math.floor(seconds / size)}${large}${rest ? ` ${rest}${small}` : ""}`;
}
function compact(count) {
  return count < 1e4 ? count.toLocaleString("en") : COMPACT.format(count);
}
function percent(share) {
  const whole = Math.round(share * 100);
  return share > 0 && whole === 0 ? "<1%" : share < 1 && whole === 100 ? ">99%" : `${whole}%`;
}
function secondsOf({
  start,
  end,
  duration: duration2
}) {
  return duration2 ?? (Date.parse(end) - Date.parse(start)) / 1e3;
}
function jobTitle(attributes) {
  return [attributes[FIELDS.workflow], attributes[FIELDS.job]].filter(Boolean).join(" / ") || "Unnamed job";
}
function gitHubUrl(attributes, step, line) {
  const jobUrl = attributes["cicd.pipeline.task.run.url.full"];
  const url = jobUrl ?? attributes["cicd.pipeline.run.url.full"];
  if (!url || !/^https?:\/\//.test(url)) return void 0;
  return jobUrl && step ? `${url}#step:${step}:${line || 1}` : url;
}

// node_modules/preact/jsx-runtime/dist/jsxRuntime.mjs
var f3 = /* @__PURE__ */ Symbol.for("pv");
var o3 = 0;
function a3(t3, e3, n2, u3, a4, i3) {
  e3 || (e3 = {});
  var c3, l3, p3 = e3;
  if ("ref" in p3 && "function" != typeof t3) for (l3 in p3 = {}, e3) "ref" == l3 ? c3 = e3[l3] : p3[l3] = e3[l3];
  var s3 = { type: t3, props: p3, key: n2, ref: c3, __k: null, __: null, __b: 0, __e: null, __c: null, constructor: f3, __v: --o3, __i: -1, __u: 0 };
  return (a4 || i3) && (s3.__source = a4, s3.__self = i3), n.vnode && n.vnode(s3), s3;
}

// src/serve/web/shared/location.tsx
var KEYS = [
  "view",
  "q",
  "since",
  "until",
  "live",
  "by",
  "sort",
  "order",
  "repo",
  "run",
  "job",
  "step",
  "line",
  "find",
  "ref",
  "tab"
];
function here() {
  const query = new URLSearchParams(location.search);
  return Object.fromEntries(KEYS.flatMap((key) => query.get(key) ? [[key, query.get(key)]] : []));
}
function hrefOf(place) {
  const query = new URLSearchParams(KEYS.flatMap((key) => place[key] ? [[key, place[key]]] : []));
  return query.size > 0 ? `?${query}` : location.pathname;
}
function go(place, how = "push") {
  const isSame = hrefOf(place) === hrefOf(here());
  navigate(hrefOf(place), isSame ? "replace" : how);
}
function change(changes, how) {
  go({ ...here(), ...changes }, how);
}
function selectionOf({ q, since, until }) {
  return { q, since, until };
}
function usePlace() {
  const [place, setPlace] = s2(here);
  d2(() => onNavigation(() => setPlace(here())), []);
  return place;
}
function Link({ to, current: current2, ...rest }) {
  const follow = (event) => {
    event.stopPropagation();
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    if (rest["data-row"]) event.currentTarget.focus({ preventScroll: true });
    go(to);
  };
  return /* @__PURE__ */ a3("a", { href: hrefOf(to), "aria-current": current2 ? "page" : void 0, onClick: follow, ...rest });
}

// src/serve/web/shared/icon.tsx
var ICONS = {
  search: "M7 12A5 5 0 1 0 7 2a5 5 0 0 0 0 10zm3.6-1.4L14 14",
  close: "M4 4l8 8M12 4l-8 8",
  check: "M4.5 8.5l2.5 2.5 4.5-5.5",
  cross: "M5.5 5.5l5 5M10.5 5.5l-5 5",
  dash: "M5 8h6",
  dot: "M8 8h.01",
  chevron: "M6 4l4 4-4 4",
  external: "M6.5 3.5h-3v9h9v-3M9.5 2.5h4v4M13.5 2.5L8 8",
  history: "M2.5 8a5.5 5.5 0 1 0 1.7-4L2.5 5.5M2.5 2.5v3h3M8 5v3.2l2 1.3",
  theme: "M13.5 9.5A5.8 5.8 0 1 1 6.5 2.5a4.8 4.8 0 0 0 7 7z",
  copy: "M5.5 5.5h8v8h-8zM10.5 3.5v-1h-8v8h1",
  download: "M8 2.5v8M4.8 7.5L8 10.7l3.2-3.2M3 13.5h10",
  wrap: "M2.5 4h11M2.5 8H11a2.2 2.2 0 0 1 0 4.4H8m1.4-1.6l-1.6 1.6 1.6 1.6M2.5 12.4H5",
  unfold: "M5 6l3-3 3 3M5 10l3 3 3-3",
  filter: "M2.5 4h11M4.5 8h7M6.5 12h3",
  keys: "M1.5 4h13v8.5h-13zM4.5 7h.01M7 7h.01M9.3 7h.01M11.6 7h.01M5.5 10h5"
};
function Icon({ name }) {
  return /* @__PURE__ */ a3("svg", { class: "icon", viewBox: "0 0 16 16", "aria-hidden": "true", children: /* @__PURE__ */ a3("path", { d: ICONS[name] }) });
}
function GitHubLink({ url }) {
  return url ? /* @__PURE__ */ a3("a", { class: "button", href: url, target: "_blank", rel: "noreferrer", children: [
    "GitHub ",
    /* @__PURE__ */ a3(Icon, { name: "external" })
  ] }) : null;
}

// src/serve/web/shared/facets.tsx
var TITLES = {
  result: "Result",
  kind: "Kind of failure",
  level: "Level",
  repo: "Repository",
  branch: "Branch",
  workflow: "Workflow",
  job: "Job",
  step: "Step",
  runner: "Runner"
};
var SHOWN_AT_FIRST = 5;
var VALUES = 30;
function facetsBy(...fields) {
  return { by: fields.join(), limit: VALUES };
}
function Facet({ field, values, q }) {
  const [showsAll, setShowsAll] = s2(false);
  return /* @__PURE__ */ a3("details", { open: true, children: [
    /* @__PURE__ */ a3("summary", { children: [
      /* @__PURE__ */ a3(Icon, { name: "chevron" }),
      TITLES[field]
    ] }),
    values.slice(0, showsAll ? void 0 : SHOWN_AT_FIRST).map(({ value, count }) => {
      const term = termOf(field, value);
      const without = withoutTerm(q, term);
      return /* @__PURE__ */ a3("div", { class: "facet", style: { "--share": `${count / values[0].count * 100}%` }, children: [
        /* @__PURE__ */ a3(
          "button",
          {
            title: term,
            "aria-pressed": without !== void 0,
            onClick: () => change({ q: without ?? withTerm(q, term) }),
            children: [
              /* @__PURE__ */ a3("span", { class: field === "level" ? `cut legend ${value}` : "cut", children: value }),
              /* @__PURE__ */ a3("span", { class: "faint", children: compact(count) })
            ]
          }
        ),
        /* @__PURE__ */ a3(
          "button",
          {
            class: "exclude",
            title: `Exclude ${value}`,
            "aria-label": `Exclude ${value}`,
            onClick: () => change({ q: withTerm(without ?? q, `-${term}`) }),
            children: /* @__PURE__ */ a3(Icon, { name: "dash" })
          }
        )
      ] }, value);
    }),
    values.length > SHOWN_AT_FIRST && /* @__PURE__ */ a3("button", { class: "link", onClick: () => setShowsAll(!showsAll), children: showsAll ? "Show fewer" : "Show more" })
  ] });
}
function Facets({
  counts,
  q = ""
}) {
  const fields = (counts?.fields ?? []).map(({ field, values }) => ({
    field,
    values: values.filter(({ value }) => value)
  }));
  return /* @__PURE__ */ a3("aside", { id: "facets", class: "facets", "aria-label": "Facets", children: fields.map((facet) => facet.values.length > 0 && /* @__PURE__ */ a3(Facet, { q, ...facet }, facet.field)) });
}

// src/common/text.ts
function printable(text) {
  return text.replace(/[\x00-\x08\x0a-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g, (character) => {
    const code = character.charCodeAt(0).toString(16);
    return code.length > 2 ? `\\u${code}` : `\\x${code.padStart(2, "0")}`;
  });
}

// src/query/highlight.ts
var MAX_RUNS = 400;
function apartFromMarker(text) {
  return /^(##\[\w+\])(.+)/s.exec(text)?.slice(1) ?? [text];
}
function needlesOf(query) {
  return leavesOf(query).flatMap(({ leaf, negated }) => {
    if (negated) return [];
    if (leaf.kind === "regex") return [leaf.regex];
    return leaf.kind === "text" ? leaf.pattern.filter(Boolean).flatMap(apartFromMarker) : [];
  });
}
function firstMatch(text, needles) {
  const [first, second] = highlight(text, needles);
  return first?.matched ? 0 : second ? first.text.length : -1;
}
function highlight(text, needles) {
  if (needles.length === 0) return [{ text, matched: false }];
  const folded = foldCase(text.replaceAll("\u0130", "i"));
  const marks = new Uint8Array(text.length);
  for (const each of needles) {
    if (typeof each !== "string") {
      for (const [start, end] of each.find(text)) marks.fill(1, start, end);
      continue;
    }
    const needle = each.replaceAll("i\u0307", "i");
    for (let at = folded.indexOf(needle); at >= 0; at = folded.indexOf(needle, at + needle.length)) {
      marks.fill(1, at, at + needle.length);
    }
  }
  const runs = [];
  for (let start = 0; start < text.length; ) {
    const matched = marks[start] === 1 && runs.length < MAX_RUNS;
    const change2 = runs.length < MAX_RUNS ? marks.indexOf(matched ? 0 : 1, start) : -1;
    const end = change2 < 0 ? text.length : change2;
    runs.push({ text: text.slice(start, end), matched });
    start = end;
  }
  return runs;
}

// src/serve/web/shared/log-text.tsx
var ADDRESS = /\bhttps?:\/\/[\w[][\w!#$%&()*+,./:;=?@[\]~-]{0,2000}/gi;
function trimmed(address) {
  const text = address.replace(/[.,:;!?]+$/, "");
  const opening = { ")": "(", "]": "[" }[text.at(-1)];
  const isUnmatched = opening && text.split(opening).length < text.split(text.at(-1)).length;
  return isUnmatched ? trimmed(text.slice(0, -1)) : text;
}
function addressesIn(text) {
  return [...text.matchAll(ADDRESS)].flatMap(({ 0: found, index: start }) => {
    const address = trimmed(found);
    const isWhole = !address.includes("***") && /^https?:\/\/[^/@]+(?:\/|$)/i.test(address) && URL.canParse(address);
    return isWhole ? [{ start, end: start + address.length }] : [];
  });
}
function marked(runs, start, end) {
  let at = 0;
  return runs.flatMap(({ text, matched }) => {
    const part = text.slice(Math.max(0, start - at), Math.max(0, end - at));
    at += text.length;
    const shown = part.split(/\r?\n/).map(printable).join("\n");
    return part ? [matched ? /* @__PURE__ */ a3("mark", { children: shown }) : shown] : [];
  });
}
function LogText({ text, needles = [], links }) {
  const runs = highlight(text, needles);
  const addresses = links ? addressesIn(text) : [];
  return /* @__PURE__ */ a3($, { children: [
    addresses.map(({ start, end }, index) => /* @__PURE__ */ a3($, { children: [
      marked(runs, addresses[index - 1]?.end ?? 0, start),
      /* @__PURE__ */ a3("a", { class: "address", href: text.slice(start, end), target: "_blank", rel: "noreferrer", children: marked(runs, start, end) })
    ] })),
    marked(runs, addresses.at(-1)?.end ?? 0, text.length)
  ] });
}
function aroundMatch(line, needles, room, length) {
  const match = firstMatch(line, needles);
  const start = match > room ? match - Math.floor(room / 2) : 0;
  const whole = line.slice(start, start + length).replace(/^[\udc00-\udfff]|[\ud800-\udbff]$/g, "");
  return `${start > 0 ? "\u2026" : ""}${whole}${start + length < line.length ? "\u2026" : ""}`;
}

// src/serve/web/shared/notice.tsx
function Notice({
  title,
  children,
  role = "status"
}) {
  return /* @__PURE__ */ a3("div", { class: "notice", role, children: [
    /* @__PURE__ */ a3("h2", { children: title }),
    children
  ] });
}
function Loading() {
  return /* @__PURE__ */ a3("div", { class: "loading", role: "status", children: "Loading\u2026" });
}
function SignIn({ refusal }) {
  const submit = (event) => {
    event.preventDefault();
    signIn(String(new FormData(event.target).get("token")).trim());
  };
  return /* @__PURE__ */ a3(Notice, { title: "This server needs a read token", role: "alert", children: [
    /* @__PURE__ */ a3("p", { children: storedToken() ? refusal : "Ask whoever runs it. The token is kept until you close this tab." }),
    /* @__PURE__ */ a3("form", { class: "row", onSubmit: submit, children: [
      /* @__PURE__ */ a3("input", { name: "token", type: "password", "aria-label": "Read token", required: true, pattern: "\\s*[!-~]+\\s*" }),
      /* @__PURE__ */ a3("button", { class: "button primary", children: "Sign in" })
    ] })
  ] });
}
function Problem({ error }) {
  const status = error instanceof ApiError ? error.status : void 0;
  if (status === 401 || status === 403 && storedToken()) return /* @__PURE__ */ a3(SignIn, { refusal: error.message });
  return /* @__PURE__ */ a3(Notice, { title: status === 404 ? "Not found" : "That did not work", role: "alert", children: [
    /* @__PURE__ */ a3("p", { children: error.message }),
    status !== 404 && status !== 400 && /* @__PURE__ */ a3("button", { class: "button", onClick: () => location.reload(), children: "Try again" })
  ] });
}

// src/serve/web/shared/plot.tsx
var HEIGHT = 100;
var BAR_WIDTH = 0.8;
var LOWEST_BAR = 4;
function highestOf(series, shape) {
  const heights = series[0].values.map((_3, index) => {
    const values = series.map(({ values: values2 }) => values2[index] ?? 0);
    return shape === "bars" ? values.reduce((sum, value) => sum + value, 0) : Math.max(...values);
  });
  return Math.max(0, ...heights);
}
function barsOf(series, highest) {
  const floors = series[0].values.map(() => HEIGHT);
  return series.map(
    ({ values }) => values.map((value, index) => {
      if (!value) return "";
      const height = Math.max(LOWEST_BAR, value / highest * HEIGHT);
      floors[index] -= height;
      return `M${index + (1 - BAR_WIDTH) / 2} ${floors[index]}h${BAR_WIDTH}v${height}h${-BAR_WIDTH}z`;
    }).join("")
  );
}
function lineOf({ values }, highest) {
  const points = values.flatMap(
    (value, index) => value === void 0 ? [] : [`${index + 0.5} ${HEIGHT - value / highest * HEIGHT}`]
  );
  return points.length === 0 ? "" : `M${points.join("L")}h0`;
}
function Plot({
  series,
  shape,
  highest
}) {
  const top = (highest ?? highestOf(series, shape)) || 1;
  const paths = shape === "bars" ? barsOf(series, top) : series.map((each) => lineOf(each, top));
  return /* @__PURE__ */ a3(
    "svg",
    {
      class: `plot of-${shape}`,
      viewBox: `0 0 ${Math.max(1, series[0].values.length)} ${HEIGHT}`,
      preserveAspectRatio: "none",
      "aria-hidden": "true",
      children: paths.map((path, index) => /* @__PURE__ */ a3("path", { class: series[index].tone, d: path }))
    }
  );
}

// src/query/search/pasted.ts
var MAX_PHRASE_LENGTH = 1e3;
var COLOUR_CODE = /(?:\x1b|\^\[|␛)\[[\d;]*[A-Za-z]/g;
var CONTROL_ESCAPE = /\\x([0189][\da-f]|7f)|\\u(202[a-e]|206[6-9])/g;
var ISO_TIME = String.raw`\ufeff?\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d+Z`;
var PREFIXES = [
  new RegExp(String.raw`^${ISO_TIME} (?:trace|debug|info|warn|error|fatal) ?(?: \[.*?\])?[:-] `),
  new RegExp(String.raw`^(?:[^\t]*\t[^\t]*\t)?${ISO_TIME} `),
  /^\w{3}, \d\d \w{3} \d{4} \d\d:\d\d:\d\d GMT\s+/
];
function phraseOf(text) {
  const lines = text.split(/[\r\n]+/).map((line) => line.trim());
  const longest = lines.reduce((best, line) => line.length > best.length ? line : best);
  const start = [...longest].slice(0, MAX_PHRASE_LENGTH).join("");
  return `"${start.replace(/"|\\(?=["\\*]|$)/g, "\\$&")}"`;
}
function regexTermOf(expression) {
  return `regex:/${expression.replace(/\\.|\//gs, (found) => found === "/" ? "\\/" : found)}/`;
}
function undecorated(text) {
  const bare = (line) => line.replace(PREFIXES.find((prefix) => prefix.test(line)) ?? /^/, "").replace(COLOUR_CODE, "").replace(CONTROL_ESCAPE, (_3, short, long) => String.fromCharCode(parseInt(short ?? long, 16))).replace(/^\s*[…▶▼]|…\s*$/g, "").replaceAll("\xA0", " ");
  return text.split("\n").map(bare).join("\n");
}

// src/query/search/hints.ts
var OPERATORS = { "||": "OR", "|": "OR", "&&": "AND" };
var SAME_FIELD = /^(?:severity|status|conclusion|commit|ref|repository)$/i;
var KNOWN_ATTRIBUTE = /^(?:github(?!\.com$)|cicd|vcs|k8s|service|event|error|log|trace|span|json)\./;
function isKnownField(leaf) {
  return "attribute" in leaf ? KNOWN_ATTRIBUTE.test(leaf.attribute) : leaf.kind !== "text";
}
var replacing = (expression, replacement) => (text) => text.split(/("(?:\\.|[^\\"])*")/s).map((part, index) => index % 2 ? part : part.replace(expression, replacement)).join("");
function asField(whole, name, sign) {
  const field = SAME_FIELD.test(name) ? meantField(name) : name;
  if (!FIELD_NAMES.includes(field.toLowerCase()) && !KNOWN_ATTRIBUTE.test(field)) return whole;
  return sign === "!=" ? `-${field}:` : `${field}:${/[<>]/.test(sign) ? sign : ""}`;
}
function straightenQuotes(text) {
  return text.replace(/[“”„«»]/g, '"').replace(/[‘’]/g, "'");
}
function asRegex(text) {
  const marked2 = text.replace(/(?<=^|\s)regex:(\\\S*)/i, "regex:/$1/").replace(
    /(?<=^|\s)\/.+\/i?(?=\s|$)/,
    (found) => /(?<!\\)\/./.test(found.slice(1, -1)) ? found : `regex:${found}`
  );
  if (marked2 !== text || /regex:/i.test(text)) return marked2;
  const looksLikeOne = /\.[*+?]|\\[dswb](?![a-z])|\[[^\]]+\][*+{]|\w\|\w|^\^|\$$/.test(text);
  return looksLikeOne ? regexTermOf(text) : text;
}
var HABITS = [
  [
    "A phrase stands between straight double quotes.",
    (text) => straightenQuotes(text).replace(/(?<=^|[\s(:=-])['`]([^'`"]+)['`](?=[\s)]|$)/g, '"$1"')
  ],
  [
    "A field is written with a colon and no space.",
    replacing(/(?<=^|[\s(-])([a-z][\w.]*) ?(!=|==?|[<>]=?|:(?= )) ?/gi, asField)
  ],
  [
    "AND, OR and NOT are written in capitals.",
    replacing(
      /(?<=\s)(?:or|and|\|\|?|&&)(?=\s)|(?<=^|[\s(])not(?=\s)/gi,
      (word) => OPERATORS[word] ?? word.toUpperCase()
    )
  ],
  [
    "A - excludes a term, and every other term is required.",
    replacing(/(?<=^|[\s(])[!+](?=\w|$)/g, (sign) => sign === "!" ? "-" : "")
  ],
  [
    "A repository's name starts with its owner.",
    replacing(/(?<=^|[\s(-])repo:(?=[\w.-]+(?:[\s)]|$))/g, () => "repo:*/")
  ],
  ["A regular expression is written as regex:/\u2026/.", asRegex]
];
function plainReading(typed) {
  const text = undecorated(typed).trim();
  const { query } = skimSearch(typed);
  if (!text || /^"[^"]*"$/.test(text)) return void 0;
  if (query && text === typed.trim()) {
    const leaves = leavesOf(query).map(({ leaf }) => leaf);
    const isOnlyWords = leaves.every(({ kind }) => kind === "text") && !/["*\\()]|(?:^|\s)(?:-|NOT\b)/.test(text);
    if (isOnlyWords || leaves.every(isKnownField)) return void 0;
  }
  return { q: phraseOf(text), message: "It can be read as plain text." };
}
function hintsFor(typed) {
  if (typed.length > MAX_QUERY_LENGTH) return [];
  let q = typed;
  const messages = [];
  for (const [message, rewrite] of HABITS) {
    const rewritten = rewrite(q);
    if (rewritten !== q) messages.push(message);
    q = rewritten;
  }
  const plain = plainReading(typed);
  const hints = [...q === typed ? [] : [{ q, message: messages.join(" ") }], ...plain ? [plain] : []];
  return hints.filter((hint) => skimSearch(hint.q).query);
}

// src/serve/web/shared/query-notes.tsx
var SHOWN_AROUND_MISTAKE = 40;
var lastReading;
function Hints({ hints, place }) {
  return /* @__PURE__ */ a3($, { children: hints.map(({ q, message }) => /* @__PURE__ */ a3("p", { class: "hint", children: [
    message,
    " ",
    /* @__PURE__ */ a3(Link, { class: "link", to: { ...place, q }, children: [
      "Search for ",
      /* @__PURE__ */ a3("code", { children: q })
    ] })
  ] })) });
}
function Notes({
  answer,
  place
}) {
  const { readAs, hints = [], partial } = answer ?? {};
  d2(() => {
    if (!readAs) return;
    lastReading = readAs;
    change({ q: readAs.q }, "replace");
  }, [readAs]);
  return /* @__PURE__ */ a3("div", { class: "notes", role: "status", children: [
    lastReading && lastReading.q === place.q && /* @__PURE__ */ a3("p", { children: [
      "The query was rewritten. ",
      lastReading.message
    ] }),
    partial && /* @__PURE__ */ a3("p", { children: "The server is still working through stored jobs, so older ones may be missing." }),
    /* @__PURE__ */ a3(Hints, { hints, place })
  ] });
}
function Refusal({ error, place }) {
  const { q = "" } = place;
  const { mistake } = skimSearch(q);
  if (mistake?.message !== error.message) return /* @__PURE__ */ a3(Problem, { error });
  const { position, length, suggestion } = mistake;
  const [before, after] = [q.slice(0, position), q.slice(position + length)];
  return /* @__PURE__ */ a3(Notice, { title: "The query has a mistake", role: "alert", children: [
    /* @__PURE__ */ a3("pre", { class: "mistake", children: [
      before.slice(-SHOWN_AROUND_MISTAKE),
      /* @__PURE__ */ a3("mark", { children: q.slice(position, position + Math.min(length, SHOWN_AROUND_MISTAKE)) }),
      after.slice(0, SHOWN_AROUND_MISTAKE)
    ] }),
    /* @__PURE__ */ a3("p", { children: mistake.message }),
    suggestion && /* @__PURE__ */ a3(Link, { class: "button primary", to: { ...place, q: before + suggestion + after }, children: [
      "Use ",
      suggestion
    ] }),
    /* @__PURE__ */ a3(Hints, { hints: hintsFor(q), place })
  ] });
}
function Advice({ q }) {
  const { query } = skimSearch(q);
  const names = (query ? leavesOf(query) : []).flatMap(
    ({ leaf }) => "attribute" in leaf ? [leaf.attribute] : []
  );
  const unusual = names.find((name) => !Object.values(FIELDS).includes(name));
  if (unusual) {
    return /* @__PURE__ */ a3("p", { children: [
      /* @__PURE__ */ a3("code", { children: [
        unusual,
        ":"
      ] }),
      " was read as an attribute."
    ] });
  }
  return names.length === 0 ? null : /* @__PURE__ */ a3("p", { children: [
    "A field must match as a whole, so try a wildcard, as in ",
    /* @__PURE__ */ a3("code", { children: "repo:*shop*" }),
    "."
  ] });
}
function NothingFound({
  place,
  what
}) {
  const { q, since, until } = place;
  if (!q && !since && !until) {
    if (what === "failures") return /* @__PURE__ */ a3(Notice, { title: "No stored job has failed" });
    const endpoint = new URL(".", location.href).href.replace(/\/$/, "");
    return /* @__PURE__ */ a3(Notice, { title: `No ${what} yet`, children: [
      /* @__PURE__ */ a3("p", { children: "Point a runner's sidecar, the action or any OTLP sender at this server:" }),
      /* @__PURE__ */ a3("pre", { children: `OTEL_EXPORTER_OTLP_ENDPOINT=${endpoint} \\
  runnertap ship --diag /path/to/_diag` })
    ] });
  }
  return /* @__PURE__ */ a3(Notice, { title: `No ${what} match`, children: [
    /* @__PURE__ */ a3(Advice, { q: q ?? "" }),
    /* @__PURE__ */ a3(Hints, { hints: hintsFor(q ?? ""), place }),
    /* @__PURE__ */ a3("div", { class: "row", children: [
      (since || until) && /* @__PURE__ */ a3(Link, { class: "button", to: { ...place, since: void 0, until: void 0 }, children: "Search all time" }),
      q && /* @__PURE__ */ a3(Link, { class: "button", to: { ...place, q: void 0 }, children: "Clear the query" })
    ] })
  ] });
}

// src/serve/web/shared/keys.ts
var STEPS = { ArrowDown: 1, j: 1, ArrowUp: -1, k: -1 };
var SCROLLING_KEYS = ["PageDown", "PageUp", "Home", "End", " "];
function isShortcut(event) {
  const isTyping = event.target.matches("input, select, textarea");
  return !(event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey || isTyping);
}
function useKeys(area, handle) {
  d2(() => {
    const listener = (event) => {
      const target = event.target;
      if (target === document.body && SCROLLING_KEYS.includes(event.key))
        area()?.focus({ preventScroll: true });
      const isElsewhere = target !== document.body && !area()?.contains(target);
      const isTaken = event.key === "Enter" ? isElsewhere || target.matches("a, button, summary") : event.key.length > 1 && target.closest("aside, .popup, pre");
      if (isShortcut(event) && !isTaken && handle(event)) event.preventDefault();
    };
    addEventListener("keydown", listener);
    return () => removeEventListener("keydown", listener);
  });
}
function rowsIn(list) {
  return [...list.querySelectorAll("[data-row]")];
}
function currentRow(list) {
  const rows = rowsIn(list);
  return rows.find((row) => row === document.activeElement) ?? rows.find((row) => row.ariaCurrent && row.ariaCurrent !== "false");
}
function moveFocus(list, step) {
  const rows = rowsIn(list);
  const from = currentRow(list);
  const { top } = list.getBoundingClientRect();
  const next = from ? rows[rows.indexOf(from) + step] : rows.find((row) => row.getBoundingClientRect().top >= top);
  next?.focus({ preventScroll: true });
  (next?.closest("tr") ?? next)?.scrollIntoView({ block: "nearest" });
  return next;
}

// src/serve/web/shared/row-list.tsx
function RowList({ class: name, subject, children, onMove, onKey: onKey2 }) {
  const list = _2(null);
  const kept = useKept(name, () => ({
    top: list.current.scrollTop,
    row: currentRow(list.current)?.dataset.row
  }));
  const shown = _2(void 0);
  d2(() => {
    const box = list.current;
    if (kept) {
      box.scrollTop = kept.top;
      rowsIn(box).find(({ dataset }) => dataset.row === kept.row)?.focus({ preventScroll: true });
    } else if (shown.current !== subject) {
      box.scrollTop = 0;
      currentRow(box)?.scrollIntoView({ block: "center" });
    }
    shown.current = subject;
  }, [kept, subject]);
  useKeys(
    () => list.current,
    ({ key }) => {
      const step = STEPS[key];
      const row = (step ? moveFocus(list.current, step) : currentRow(list.current))?.dataset.row;
      if (step && row) onMove?.(row);
      return step ?? (row && onKey2?.(key, row));
    }
  );
  return /* @__PURE__ */ a3("div", { class: `row-list ${name}`, ref: list, tabIndex: -1, children });
}

// src/serve/web/shared/table.tsx
function Table({ label, columns, items, keyOf: keyOf2, placeOf, sorting }) {
  const open = (event, item) => {
    if (getSelection()?.isCollapsed === false) return;
    event.currentTarget.querySelector("[data-row]")?.focus({ preventScroll: true });
    go(placeOf(item));
  };
  const heading = ({ title, sort, class: name }) => {
    const isSorted = sort !== void 0 && sort === sorting?.by;
    return /* @__PURE__ */ a3("th", { class: name, "aria-sort": isSorted ? sorting.ascending ? "ascending" : "descending" : void 0, children: sort && sorting ? /* @__PURE__ */ a3("button", { onClick: () => sorting.choose(sort), children: [
      title,
      isSorted && /* @__PURE__ */ a3(Icon, { name: "chevron" })
    ] }) : title });
  };
  return /* @__PURE__ */ a3("table", { "aria-label": label, children: [
    /* @__PURE__ */ a3("thead", { children: /* @__PURE__ */ a3("tr", { children: columns.map(heading) }) }),
    /* @__PURE__ */ a3("tbody", { children: items.map((item) => /* @__PURE__ */ a3("tr", { onClick: (event) => open(event, item), children: columns.map((column) => /* @__PURE__ */ a3("td", { class: column.class, "data-label": column.label, children: column.cell(item) })) }, keyOf2(item))) })
  ] });
}

// src/serve/web/failures/failures-view.tsx
var PAGE = 50;
var MAX_FAILURES = 500;
var FACETS = facetsBy("kind", "repo", "workflow", "job", "branch", "runner");
function Commonest({
  values,
  count = values.length
}) {
  return values.length === 0 ? null : /* @__PURE__ */ a3("span", { title: values.map(({ value, count: count2 }) => `${value}: ${count2}`).join("\n"), children: [
    values[0].value,
    count > 1 && /* @__PURE__ */ a3("b", { children: [
      " +",
      count - 1
    ] })
  ] });
}
var latestJob = (place, { latestJob: latestJob2 }) => ({
  ...selectionOf(place),
  job: latestJob2
});
function columnsOf(place) {
  const jobsOf = ({ fingerprint }) => ({
    ...selectionOf(place),
    view: "jobs",
    q: withTerm(place.q ?? "", termOf("failure", fingerprint))
  });
  return [
    {
      title: "Cause",
      class: "main",
      cell: (group) => /* @__PURE__ */ a3($, { children: [
        /* @__PURE__ */ a3(
          Link,
          {
            class: "cause",
            to: latestJob(place, group),
            "data-row": group.fingerprint,
            title: group.excerpt || group.summary,
            children: /* @__PURE__ */ a3(LogText, { text: group.summary })
          }
        ),
        /* @__PURE__ */ a3("div", { class: "detail cut", children: [
          /* @__PURE__ */ a3("span", { class: "badge", children: group.kind }),
          /* @__PURE__ */ a3(Commonest, { values: group.repositories, count: group.repositoryCount }),
          /* @__PURE__ */ a3(Commonest, { values: group.branches, count: group.branchCount }),
          /* @__PURE__ */ a3(Commonest, { values: group.jobNames.slice(0, 1) })
        ] })
      ] })
    },
    {
      title: "Jobs",
      class: "number",
      label: "Jobs",
      sort: "jobs",
      cell: (group) => /* @__PURE__ */ a3(Link, { class: "link count", to: jobsOf(group), title: "List these jobs", children: compact(group.jobs) })
    },
    {
      title: "Trend",
      class: "trend",
      cell: ({ trend }) => /* @__PURE__ */ a3(Plot, { shape: "bars", series: [{ tone: "bad", values: trend }] })
    },
    {
      title: "Passed on re-run",
      class: "number",
      label: "Passed on re-run",
      cell: ({ reruns, passedOnRerun }) => reruns > 0 && /* @__PURE__ */ a3("span", { title: `${passedOnRerun} of the ${plural(reruns, "job")} that ran again on the same commit`, children: [
        /* @__PURE__ */ a3("span", { class: "faint", children: [
          passedOnRerun,
          "/",
          reruns
        ] }),
        " ",
        /* @__PURE__ */ a3("span", { class: passedOnRerun > 0 ? "badge warn" : "badge", children: percent(passedOnRerun / reruns) })
      ] })
    },
    {
      title: "Time lost",
      class: "number",
      label: "Lost",
      sort: "lost",
      cell: ({ secondsLost }) => duration(secondsLost)
    },
    {
      title: "First",
      class: "faint",
      label: "First",
      sort: "first",
      cell: ({ first }) => /* @__PURE__ */ a3("time", { title: moment(first), children: day(first) })
    },
    {
      title: "Last",
      label: "Last",
      sort: "last",
      cell: ({ last }) => /* @__PURE__ */ a3("time", { title: moment(last), children: ago(last) })
    }
  ];
}
function Totals({ list: { total, jobs, times, interval } }) {
  return /* @__PURE__ */ a3("header", { class: "list-heading", children: [
    /* @__PURE__ */ a3("strong", { children: plural(total, "cause") }),
    /* @__PURE__ */ a3("span", { class: "faint", children: [
      "of ",
      plural(jobs, "failed job")
    ] }),
    times[0] && /* @__PURE__ */ a3("span", { class: "faint end", children: [
      "Trends since ",
      moment(times[0], "minute"),
      ", ",
      duration(interval),
      " a bar"
    ] })
  ] });
}
function FailuresView({ place, version }) {
  const selection = selectionOf(place);
  const keptLimit = useKept("failures shown", () => limit);
  const [limit, setLimit] = s2(keptLimit ?? PAGE);
  const options = whileChanging(place, version);
  const asked = { ...selection, sort: place.sort };
  const { data, error, loading } = useApi("failures", { ...asked, limit }, options);
  const { query } = skimSearch(place.q);
  const namesOutcome = query && leavesOf(query).some(({ leaf }) => leaf.kind === "outcome");
  const ofFailures = withTerm(
    place.q ?? "",
    namesOutcome ? "failure:*" : "failure:* (-result:cancellation OR kind:timeout)"
  );
  const counts = useApi("job-counts", query && { ...selection, q: ofFailures, ...FACETS }, options);
  if (error) return /* @__PURE__ */ a3(Refusal, { error, place });
  if (!data) return /* @__PURE__ */ a3(Loading, {});
  if (data.failures.length === 0)
    return loading || data.partial ? /* @__PURE__ */ a3(Loading, {}) : /* @__PURE__ */ a3(NothingFound, { place, what: "failures" });
  return /* @__PURE__ */ a3($, { children: [
    /* @__PURE__ */ a3(Facets, { counts: counts.data, q: place.q }),
    /* @__PURE__ */ a3("main", { "aria-busy": loading, children: [
      /* @__PURE__ */ a3(Notes, { answer: loading ? void 0 : data, place }),
      /* @__PURE__ */ a3(RowList, { class: "failures", subject: JSON.stringify(asked), children: [
        /* @__PURE__ */ a3(Totals, { list: data }),
        /* @__PURE__ */ a3(
          Table,
          {
            label: "Failures",
            columns: columnsOf(place),
            items: data.failures,
            keyOf: ({ fingerprint }) => fingerprint,
            placeOf: (group) => latestJob(place, group),
            sorting: { by: place.sort ?? "jobs", ascending: false, choose: (sort) => change({ sort }) }
          }
        ),
        data.total > limit && (limit < MAX_FAILURES ? /* @__PURE__ */ a3("button", { class: "button more", onClick: () => setLimit(limit + PAGE), children: "Show more" }) : /* @__PURE__ */ a3("p", { class: "more faint", children: "Narrow the query or the time range for the others." }))
      ] })
    ] })
  ] });
}

// src/serve/web/shared/facts.tsx
function Facts({ facts }) {
  return /* @__PURE__ */ a3("dl", { class: "facts", children: Object.entries(facts).map(
    ([name, value]) => value && /* @__PURE__ */ a3("div", { children: [
      /* @__PURE__ */ a3("dt", { children: name }),
      /* @__PURE__ */ a3("dd", { children: value })
    ] })
  ) });
}
function labelLink(attributes, field, ...within) {
  const value = attributes[FIELDS[field]];
  if (!value) return void 0;
  const known = [...within, field].filter((name) => attributes[FIELDS[name]]);
  const q = known.map((name) => termOf(name, attributes[FIELDS[name]])).join(" ");
  return /* @__PURE__ */ a3(Link, { to: { view: "jobs", q }, title: `List the jobs of ${q}`, children: field === "sha" ? value.slice(0, 7) : value });
}

// src/serve/web/shared/result.tsx
var RESULTS2 = /* @__PURE__ */ new Map([
  ["success", ["Passed", "good", "check"]],
  ["failure", ["Failed", "bad", "cross"]],
  ["error", ["Runner died", "bad", "cross"]],
  ["cancellation", ["Cancelled", "neutral", "cross"]],
  ["skip", ["Skipped", "neutral", "dash"]],
  ["running", ["Running", "running", "dot"]]
]);
var SILENT_AFTER_MS = 15 * 6e4;
function resultOf({ result, end }) {
  return result ?? (Date.now() - Date.parse(end) < SILENT_AFTER_MS ? "running" : void 0);
}
function toneOf(result) {
  return RESULTS2.get(result ?? "")?.[1] ?? "neutral";
}
function Result({
  result,
  labelled
}) {
  const [label, tone, icon] = RESULTS2.get(result ?? "") ?? [result ?? "No result", "neutral", "dot"];
  return /* @__PURE__ */ a3("span", { class: `result ${tone}`, title: label, children: [
    /* @__PURE__ */ a3(Icon, { name: icon }),
    /* @__PURE__ */ a3("span", { class: labelled ? void 0 : "unseen", children: label })
  ] });
}

// src/serve/web/job/explanation.tsx
var TONES = { new: "bad", flaky: "warn", unknown: "neutral" };
function Fact({ evidence: { text, job, query } }) {
  return /* @__PURE__ */ a3("li", { children: [
    /* @__PURE__ */ a3(LogText, { text }),
    " ",
    job && /* @__PURE__ */ a3(Link, { class: "link", to: { job }, children: "Open job" }),
    job && query && " \xB7 ",
    query && /* @__PURE__ */ a3(Link, { class: "link", to: { view: "jobs", q: query }, children: "List jobs" })
  ] });
}
function VerdictOf({ job }) {
  const { data, error } = useApi(
    "explain",
    { job: job.key },
    { repeatWhile: ({ partial }) => Boolean(partial) }
  );
  const verdict = data?.verdict;
  if (data && !verdict) return null;
  return /* @__PURE__ */ a3("div", { class: `verdict ${verdict ? TONES[verdict.kind] ?? "accent" : "neutral"}`, role: "status", children: verdict ? /* @__PURE__ */ a3($, { children: [
    /* @__PURE__ */ a3("h2", { children: /* @__PURE__ */ a3(LogText, { text: verdict.headline }) }),
    /* @__PURE__ */ a3("p", { children: /* @__PURE__ */ a3(LogText, { text: verdict.advice }) }),
    /* @__PURE__ */ a3("ul", { "aria-label": "Evidence", children: verdict.evidence.map((evidence) => /* @__PURE__ */ a3(Fact, { evidence })) }),
    data.partial && /* @__PURE__ */ a3("p", { class: "faint", children: "The server is still working through stored jobs, so this may change." })
  ] }) : /* @__PURE__ */ a3("p", { class: "faint", children: error ? error.message : "Comparing with other jobs\u2026" }) });
}
function Explanation({
  job,
  failure,
  onVisit
}) {
  const { summary, excerpt, kind, fingerprint, step, line } = failure;
  return /* @__PURE__ */ a3("section", { class: "explanation", "aria-label": "Why it failed", children: [
    /* @__PURE__ */ a3("div", { class: "cause", children: [
      /* @__PURE__ */ a3("header", { class: "row", children: [
        /* @__PURE__ */ a3("h2", { children: "Cause" }),
        /* @__PURE__ */ a3("span", { class: "badge bad", children: kind }),
        step && /* @__PURE__ */ a3("span", { class: "cut", onClickCapture: onVisit, children: /* @__PURE__ */ a3(Link, { class: "link", to: { job: job.key, step: step.id || NO_STEP }, children: [
          step.name || "Its step",
          line !== void 0 && `, line ${line}`
        ] }) }),
        /* @__PURE__ */ a3(Link, { class: "link end", to: { view: "jobs", q: termOf("failure", fingerprint) }, children: "Jobs with this failure" })
      ] }),
      /* @__PURE__ */ a3("pre", { tabIndex: 0, children: [
        /* @__PURE__ */ a3("b", { children: /* @__PURE__ */ a3(LogText, { text: summary, links: true }) }),
        excerpt.split("\n").filter((text) => text.trim() && !text.trim().startsWith(summary.trim().replace(/…$/, ""))).map((text) => /* @__PURE__ */ a3("span", { children: /* @__PURE__ */ a3(LogText, { text, links: true }) }))
      ] })
    ] }),
    /* @__PURE__ */ a3(VerdictOf, { job })
  ] });
}

// src/serve/web/job/log-actions.tsx
var SAID_FOR_MS = 2e3;
var KEPT_FOR_DOWNLOAD_MS = 6e4;
async function copy(text) {
  if (isSecureContext) {
    const blob = text.then((content2) => new Blob([content2], { type: "text/plain" }));
    await Promise.all([blob, navigator.clipboard.write([new ClipboardItem({ "text/plain": blob })])]);
    return;
  }
  const content = await text;
  const fill = (event) => {
    event.clipboardData.setData("text/plain", content);
    event.preventDefault();
  };
  addEventListener("copy", fill);
  const hasCopied = document.execCommand("copy");
  removeEventListener("copy", fill);
  if (!hasCopied) throw new Error("The browser refused to copy. Download the log instead.");
}
async function download(text, name) {
  const href = URL.createObjectURL(new Blob([await text], { type: "text/plain" }));
  const fileName = `${name.replace(/[^\p{L}\p{N}_]+/gu, "-").slice(0, 100).replace(/^-|-$/g, "") || "job"}.log`;
  Object.assign(document.createElement("a"), { href, download: fileName }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEPT_FOR_DOWNLOAD_MS);
}
function LogActions({ job, step, name }) {
  const [said, setSaid] = s2();
  y2(() => {
    const timer = said?.passes && setTimeout(() => setSaid(void 0), SAID_FOR_MS);
    return () => clearTimeout(timer);
  }, [said]);
  const what = step === void 0 ? "the job's log" : "this step";
  const action = (verb, icon, done, run) => {
    const start = () => {
      setSaid({ text: "Fetching\u2026" });
      run(fetchLog(connection(), { job, step })).then(
        () => setSaid({ text: done, passes: true }),
        (error) => setSaid({ text: error.message })
      );
    };
    return /* @__PURE__ */ a3("button", { class: "button square", "aria-label": `${verb} ${what}`, title: `${verb} ${what}`, onClick: start, children: /* @__PURE__ */ a3(Icon, { name: icon }) });
  };
  return /* @__PURE__ */ a3("span", { class: "log-actions", children: [
    action("Copy", "copy", "Copied", copy),
    action("Download", "download", "Downloaded", (text) => download(text, name)),
    /* @__PURE__ */ a3("span", { class: said ? "popup" : "unseen", role: "status", onClick: () => setSaid(void 0), children: said?.text })
  ] });
}

// src/serve/web/shared/preferences.ts
var THEME_KEY = "runnertap.theme";
var NO_WRAP_KEY = "runnertap.no-wrap";
function applyTheme() {
  document.documentElement.dataset.theme = localStorage.getItem(THEME_KEY) ?? "system";
}
function switchTheme() {
  if (localStorage.getItem(THEME_KEY)) localStorage.removeItem(THEME_KEY);
  else localStorage.setItem(THEME_KEY, matchMedia("(prefers-color-scheme: dark)").matches ? "light" : "dark");
  applyTheme();
}
function wrapsLines() {
  return localStorage.getItem(NO_WRAP_KEY) === null;
}
function setWrapsLines(wraps) {
  if (wraps) localStorage.removeItem(NO_WRAP_KEY);
  else localStorage.setItem(NO_WRAP_KEY, "1");
}

// src/serve/web/job/step-rows.ts
var MARKER = /^##\[(group|endgroup|error|warning|notice|debug|command)\]/;
var PREFIXES2 = {
  error: "Error: ",
  warning: "Warning: ",
  notice: "Notice: ",
  debug: "Debug: "
};
function shownText(body) {
  return body.replace(MARKER, (_3, marker) => PREFIXES2[marker] ?? "");
}
var StepRows = class {
  rows = [];
  /** The first row of each error. */
  errors = [];
  records = 0;
  #group;
  append(lines) {
    this.records += lines.length;
    for (const { ref, time, line, severity, body } of lines) {
      const [marked2 = "", marker = ""] = MARKER.exec(body) ?? [];
      if (this.#group && (marker === "group" || marker === "endgroup")) {
        this.#group.end = this.rows.length;
        this.#group = void 0;
      }
      if (marker === "endgroup" && body === marked2) continue;
      if (marker === "group") this.#group = { start: this.rows.length, hasError: false };
      const level = levelOf(severity);
      if (level === "error" || level === "fatal") {
        this.errors.push(this.rows.length);
        if (this.#group) this.#group.hasError = true;
      }
      shownText(body).split(/\r?\n/).forEach((text, index) => {
        const number = line > 0 ? line + index : this.rows.length + 1;
        this.rows.push({
          ref,
          time,
          number,
          text,
          level,
          isCommand: marker === "command",
          leads: index === 0,
          group: this.#group
        });
      });
    }
  }
  /** The rows that hold a case-folded text, by index. */
  holding(needle) {
    return this.rows.flatMap(({ text }, index) => foldCase(text).includes(needle) ? [index] : []);
  }
  /** For each of these records, its first row with a match, or else its first. */
  ofRecords(refs, needles) {
    const chosen = /* @__PURE__ */ new Map();
    const matches = (index) => firstMatch(this.rows[index].text, needles) >= 0;
    this.rows.forEach(({ ref }, index) => {
      if (!refs.has(ref)) return;
      const earlier = chosen.get(ref);
      if (earlier === void 0 || !matches(earlier) && matches(index)) chosen.set(ref, index);
    });
    return [...chosen.values()];
  }
  /** The rows that are not folded away, by index. */
  visible(isOpen) {
    const indexes = [];
    for (let index = 0; index < this.rows.length; index++) {
      indexes.push(index);
      const { group } = this.rows[index];
      if (group?.start === index && !isOpen(group)) index = (group.end ?? this.rows.length) - 1;
    }
    return indexes;
  }
};

// src/serve/web/job/step-line.tsx
var SHOWN_CHARACTERS = 4e3;
var cut = (text, needles) => text.length > SHOWN_CHARACTERS ? aroundMatch(text, needles, SHOWN_CHARACTERS / 2, SHOWN_CHARACTERS) : text;
function StepLine({ row, place, needles, current: current2, fold }) {
  const text = /* @__PURE__ */ a3(LogText, { text: cut(row.text, needles), needles, links: !fold });
  const classes = ["line", row.level, row.isCommand && "command", row.group && !fold && "grouped"];
  return /* @__PURE__ */ a3("div", { class: classes.filter(Boolean).join(" "), "aria-current": current2, children: [
    /* @__PURE__ */ a3(
      Link,
      {
        class: "line-number",
        title: "Link to this line",
        to: { ...place, line: row.ref, ref: place.ref && row.ref },
        tabIndex: -1,
        children: row.number
      }
    ),
    /* @__PURE__ */ a3("time", { children: row.leads && clock(row.time) }),
    fold ? /* @__PURE__ */ a3("button", { class: "fold text", tabIndex: -1, "aria-expanded": fold.open, onClick: fold.toggle, children: [
      /* @__PURE__ */ a3(Icon, { name: "chevron" }),
      text,
      !fold.open && /* @__PURE__ */ a3("span", { class: "badge", children: plural(fold.size, "line") })
    ] }) : /* @__PURE__ */ a3("span", { class: "text", children: text }),
    /* @__PURE__ */ a3("span", { class: "actions", children: /* @__PURE__ */ a3(
      "button",
      {
        class: "button small hover",
        tabIndex: -1,
        onClick: () => go({ ...place, line: row.ref, ref: row.ref, tab: "seen" }),
        children: [
          /* @__PURE__ */ a3(Icon, { name: "history" }),
          " ",
          /* @__PURE__ */ a3("span", { children: "Seen before?" })
        ]
      }
    ) })
  ] });
}
function PreviewLine({ text, leads }) {
  return /* @__PURE__ */ a3("div", { class: "line preview", title: "A preview: the runner has not written this line out yet", children: [
    /* @__PURE__ */ a3("span", { class: "line-number", children: leads && "live" }),
    /* @__PURE__ */ a3("time", {}),
    /* @__PURE__ */ a3("span", { class: "text", children: /* @__PURE__ */ a3(LogText, { text: cut(shownText(text), []), links: true }) })
  ] });
}

// src/serve/web/job/steps.tsx
var nameOf = ({ id, name }) => name || (id ? "Unnamed step" : "Lines of no step");
function Steps({ detail: { job, steps }, shown, place, found }) {
  const list = _2(null);
  const start = Date.parse(job.start);
  const length = Math.max(1, Date.parse(job.end) - start);
  const percent2 = (milliseconds) => `${Math.max(0, Math.min(100, milliseconds / length * 100))}%`;
  const placeOf = ({ id }) => ({ ...selectionOf(place), job: job.key, step: id || NO_STEP });
  d2(() => {
    const box = list.current;
    const top = box.querySelector("[aria-current]")?.offsetTop ?? 0;
    if (top < box.scrollTop || top > box.scrollTop + box.clientHeight - 32)
      box.scrollTop = top - box.clientHeight / 2;
  }, [shown?.id]);
  useKeys(
    () => null,
    ({ key }) => {
      const next = shown && steps[steps.indexOf(shown) + ({ "]": 1, "[": -1 }[key] ?? NaN)];
      if (next) go(placeOf(next));
      return next;
    }
  );
  const onKeyDown = (event) => {
    if (!event.key.startsWith("Arrow") || !STEPS[event.key] || !isShortcut(event)) return;
    event.preventDefault();
    moveFocus(list.current, STEPS[event.key]);
  };
  return /* @__PURE__ */ a3("nav", { class: "steps", "aria-label": "Steps", ref: list, onKeyDown, children: steps.map((step) => {
    const result = step.result ?? (step.id && !job.result ? resultOf(job) : void 0);
    const took = secondsOf(step) * 1e3;
    const offset = Date.parse(step.end) - took - start;
    const matches = found.records.filter((record) => (record.step ?? "") === step.id).length;
    return /* @__PURE__ */ a3(
      Link,
      {
        "data-row": step.id || NO_STEP,
        to: placeOf(step),
        current: step === shown,
        title: nameOf(step),
        children: [
          /* @__PURE__ */ a3(Result, { result }),
          /* @__PURE__ */ a3("span", { class: "titled", children: [
            /* @__PURE__ */ a3("span", { class: "cut", children: nameOf(step) }),
            matches > 0 && /* @__PURE__ */ a3("mark", { title: "Matches of the query", children: compact(matches) })
          ] }),
          /* @__PURE__ */ a3("span", { class: "track", "aria-hidden": "true", children: step.id && result !== "skip" && /* @__PURE__ */ a3("i", { class: toneOf(result), style: { left: percent2(offset), width: percent2(took) } }) }),
          /* @__PURE__ */ a3("span", { class: "faint number", children: step.id && result !== "skip" && duration(took / 1e3) })
        ]
      },
      step.id
    );
  }) });
}

// src/serve/web/job/use-folding.ts
function useFolding(name, log, size, current2) {
  const kept = useKept(`folds of ${name}`, () => state);
  const [state, setState] = s2(kept ?? { allOpen: false, toggled: /* @__PURE__ */ new Map() });
  const { allOpen, toggled } = state;
  const around = log.rows[current2]?.group;
  const holdsCurrent = around?.start === current2 ? void 0 : around;
  const isOpen = (group) => toggled.get(group.start) ?? (allOpen || group.hasError || group.end === void 0 || group === holdsCurrent);
  return {
    visible: A2(() => log.visible(isOpen), [log, size, state, holdsCurrent]),
    allOpen,
    isOpen,
    toggle: (group) => setState({ allOpen, toggled: new Map(toggled).set(group.start, !isOpen(group)) }),
    toggleAll: () => setState({ allOpen: !allOpen, toggled: /* @__PURE__ */ new Map() })
  };
}

// src/serve/web/job/use-step-rows.ts
var MAX_ROWS = 8e5;
var FIRST_PAGE = 2e3;
var CHECK_MS = 300;
var PREVIEW_MS = 1e3;
function useStepRows(job, step, isRunning) {
  const [state, setState] = s2(() => ({
    log: new StepRows(),
    size: 0,
    complete: false,
    preview: []
  }));
  const [error, setError] = s2();
  const expected = _2(step.lines);
  expected.current = step.lines;
  const running = _2(isRunning);
  running.current = isRunning;
  useTask(
    [job, step.id],
    async (signal) => {
      let log = new StepRows();
      let cursor;
      let reloadedAt = 0;
      while (!signal.aborted) {
        const wanted = expected.current;
        const asked = { job, step: step.id, cursor, limit: log.records ? void 0 : FIRST_PAGE };
        const page = await ask2("lines", asked, signal).catch((error2) => {
          if (signal.aborted || !(running.current && error2 instanceof ApiError && error2.passing)) throw error2;
        });
        if (!page) {
          await pause(PREVIEW_MS);
          continue;
        }
        log.append(page.lines);
        cursor = page.next ?? cursor;
        const isFull = log.rows.length >= MAX_ROWS;
        setState({ log, size: log.records, complete: isFull || !page.more, preview: page.preview ?? [] });
        if (isFull) return;
        if (page.more) continue;
        if (log.records < wanted && reloadedAt !== wanted)
          [log, cursor, reloadedAt] = [new StepRows(), void 0, wanted];
        else if (running.current) await pause(PREVIEW_MS);
        else while (expected.current === wanted && !signal.aborted) await pause(CHECK_MS);
      }
    },
    setError
  );
  return { ...state, preview: isRunning ? state.preview : [], error };
}

// src/serve/web/job/virtual-list.tsx
var ROW_HEIGHT = 20;
var BLOCK_ROWS = 20;
var BLOCK_HEIGHT = BLOCK_ROWS * ROW_HEIGHT;
var SPARE_HEIGHT = 400;
var Blocks = class {
  #extraHeights = /* @__PURE__ */ new Map();
  heightOf(block) {
    return BLOCK_HEIGHT + (this.#extraHeights.get(block) ?? 0);
  }
  topOf(block) {
    let top = block * BLOCK_HEIGHT;
    for (const [other, extra] of this.#extraHeights) if (other < block) top += extra;
    return top;
  }
  at(top) {
    let block = 0;
    for (let end = this.heightOf(0); end <= top; end += this.heightOf(block)) block++;
    return block;
  }
  /** Gives how much higher the block is than was thought. */
  measure(block, extra) {
    const growth = extra - (this.#extraHeights.get(block) ?? 0);
    if (extra === 0) this.#extraHeights.delete(block);
    else this.#extraHeights.set(block, extra);
    return growth;
  }
};
function bringIntoSight(box, row, { offset, wasFar }) {
  const view = box.getBoundingClientRect();
  if (offset !== void 0) {
    box.scrollTop += row.getBoundingClientRect().top - view.top + offset;
    return;
  }
  const mark = row.querySelector("mark");
  const { top, bottom, left, right } = (mark ?? row).getBoundingClientRect();
  if (wasFar || top < view.top || bottom > view.top + box.clientHeight)
    box.scrollTop += top - view.top - box.clientHeight / 3;
  if (mark && (left < view.left || right > view.left + box.clientWidth))
    box.scrollLeft += left - view.left - box.clientWidth / 3;
}
function VirtualList({ scroller, label, count, row, wraps, reveal, follows }) {
  const blocks = A2(() => new Blocks(), [wraps]);
  const [view, setView] = s2({ top: 0, height: 0 });
  const target = _2(void 0);
  const atEnd = _2(true);
  const update = () => setView({ top: scroller.current.scrollTop, height: scroller.current.clientHeight });
  const blockCount = Math.ceil(count / BLOCK_ROWS);
  const first = Math.max(0, Math.min(blockCount - 1, blocks.at(view.top - SPARE_HEIGHT)));
  const end = Math.min(blockCount, blocks.at(view.top + view.height + SPARE_HEIGHT) + 1);
  const rowsOf = (block) => Math.min(BLOCK_ROWS, count - block * BLOCK_ROWS);
  const drawnRows = () => [...scroller.current.querySelectorAll(".block > *")];
  const topRow = () => {
    const { top } = scroller.current.getBoundingClientRect();
    const rows = drawnRows();
    const index = Math.max(
      0,
      rows.findIndex((each) => each.getBoundingClientRect().bottom > top)
    );
    return {
      position: first * BLOCK_ROWS + index,
      offset: top - (rows[index]?.getBoundingClientRect().top ?? top)
    };
  };
  const kept = useKept(`top of ${label}`, topRow);
  const beforeWrapping = A2(() => scroller.current && topRow(), [wraps]);
  d2(() => {
    const observer = new ResizeObserver(update);
    observer.observe(scroller.current);
    return () => observer.disconnect();
  }, []);
  d2(
    () => void (target.current = beforeWrapping ? { ...beforeWrapping, offset: 0 } : void 0),
    [wraps]
  );
  d2(() => {
    target.current = kept ?? (reveal.position < 0 ? void 0 : { position: reveal.position });
  }, [reveal.occasion, kept]);
  d2(() => void (atEnd.current &&= follows || scroller.current.scrollTop === 0), [count]);
  d2(() => {
    const box = scroller.current;
    const topBlock = blocks.at(box.scrollTop);
    let hasMoved = false;
    box.querySelectorAll(".block").forEach(({ offsetHeight }, index) => {
      const growth = blocks.measure(first + index, offsetHeight - rowsOf(first + index) * ROW_HEIGHT);
      if (growth && first + index < topBlock) box.scrollTop += growth;
      hasMoved ||= growth !== 0;
    });
    const wanted = target.current;
    if (wanted && wanted.position < count && !hasMoved && view.height > 0) {
      const element = drawnRows()[wanted.position - first * BLOCK_ROWS];
      if (element) bringIntoSight(box, element, wanted);
      else box.scrollTop = blocks.topOf(Math.floor(wanted.position / BLOCK_ROWS));
      target.current = element ? void 0 : { ...wanted, wasFar: true };
      atEnd.current = false;
    } else if (!wanted && atEnd.current && (follows || hasMoved && box.scrollTop > 0)) {
      box.scrollTop = box.scrollHeight;
    }
    if (hasMoved || box.scrollTop !== view.top) update();
  });
  const onScroll = () => {
    const { scrollTop, clientHeight, scrollHeight } = scroller.current;
    if (scrollTop !== view.top) atEnd.current = scrollTop + clientHeight > scrollHeight - 2 * ROW_HEIGHT;
    update();
  };
  const height = blocks.topOf(blockCount) - (blockCount * BLOCK_ROWS - count) * ROW_HEIGHT;
  return /* @__PURE__ */ a3("div", { class: "scroller", ref: scroller, role: "group", "aria-label": label, tabIndex: 0, onScroll, children: /* @__PURE__ */ a3(
    "div",
    {
      class: wraps ? "lines wrapped" : "lines",
      style: { minHeight: `${height}px`, paddingTop: `${blocks.topOf(first)}px` },
      children: Array.from({ length: Math.max(0, end - first) }, (_3, index) => first + index).map((block) => /* @__PURE__ */ a3("div", { class: "block", children: Array.from({ length: rowsOf(block) }, (_3, index) => row(block * BLOCK_ROWS + index)) }, block))
    }
  ) });
}

// src/serve/web/job/step-log.tsx
function StepLog({ job, step, place, found, visit }) {
  const isRunning = !job.result && !step.result;
  const { log, size, complete, preview, error } = useStepRows(
    job.key,
    step,
    isRunning && resultOf(job) === "running"
  );
  const { rows, errors } = log;
  const title = nameOf(step);
  const scroller = _2(null);
  const [wraps, setWraps] = s2(wrapsLines);
  const needle = foldCase(place.find ?? "");
  const needles = needle ? [needle] : found.needles;
  const matches = A2(
    () => needle ? log.holding(needle) : log.ofRecords(found.refs, found.needles),
    [log, size, needle, found]
  );
  const [moved, setMoved] = s2(-1);
  const opening = A2(() => {
    if (place.line) {
      const firstRow = rows.findIndex(({ ref }) => ref === place.line);
      return matches.find((index) => rows[index].ref === place.line) ?? firstRow;
    }
    const causeLine = job.failure?.step?.id === step.id ? job.failure.line : void 0;
    const cause = causeLine === void 0 ? -1 : rows.findIndex(({ number }) => number === causeLine);
    if (matches.length > 0 && (needle || !found.refs.has(rows[cause]?.ref ?? ""))) return matches[0];
    return cause >= 0 || isRunning ? cause : errors[0] ?? -1;
  }, [log, size, place.line, matches, job.failure?.line, isRunning]);
  const current2 = place.line && rows[moved]?.ref === place.line ? moved : opening;
  const { visible, allOpen, isOpen, toggle, toggleAll } = useFolding(step.id, log, size, current2);
  const moveTo = (index, changes) => {
    const row = rows[index ?? -1];
    if (row?.group && row.group.start !== index && !isOpen(row.group)) toggle(row.group);
    if (row) setMoved(index);
    go({ ...place, ...row && { line: row.ref, ref: place.ref && row.ref }, ...changes }, "replace");
  };
  const moveAmong = (indexes, backwards = false) => moveTo(
    backwards ? indexes.findLast((index) => index < current2) ?? indexes.at(-1) : indexes.find((index) => index > current2) ?? indexes[0]
  );
  const find = (text) => {
    const holding = text ? log.holding(foldCase(text)) : [];
    moveTo(holding.find((index) => index >= current2) ?? holding[0], { find: text });
  };
  const toggleWraps = () => {
    setWrapsLines(!wraps);
    setWraps(!wraps);
  };
  useKeys(
    () => scroller.current,
    ({ key }) => {
      const row = rows[current2];
      const position = visible.indexOf(current2);
      if (STEPS[key]) moveTo(visible[position < 0 ? 0 : position + STEPS[key]]);
      else if (key === "n" || key === "N") moveAmong(matches, key === "N");
      else if (key === "e" || key === "E") moveAmong(errors, key === "E");
      else if (key === "w") toggleWraps();
      else if (key === "Enter" && row?.group?.start === current2) toggle(row.group);
      else if (row && (key === "Enter" || key === "s"))
        change({ step: place.step, line: row.ref, ref: row.ref, tab: key === "s" ? "seen" : void 0 });
      else return false;
      scroller.current?.focus({ preventScroll: true });
      return true;
    }
  );
  const onFindKey = (event) => {
    if (event.key === "Enter") moveAmong(matches, event.shiftKey);
    if (event.key !== "Escape") return;
    event.preventDefault();
    scroller.current?.focus();
  };
  const lineAt = (position) => {
    const index = visible[position];
    if (index === void 0)
      return /* @__PURE__ */ a3(PreviewLine, { text: preview[position - visible.length], leads: position === visible.length });
    const { group } = rows[index];
    const fold = group?.start === index ? { open: isOpen(group), size: (group.end ?? rows.length) - index - 1, toggle: () => toggle(group) } : void 0;
    return /* @__PURE__ */ a3(
      StepLine,
      {
        row: rows[index],
        place,
        needles,
        current: index === current2,
        fold
      },
      index
    );
  };
  return /* @__PURE__ */ a3("section", { class: "step-log", children: [
    /* @__PURE__ */ a3("header", { class: "row", children: [
      /* @__PURE__ */ a3("h2", { class: "cut", children: title }),
      /* @__PURE__ */ a3("span", { class: "faint count", children: complete ? plural(size, "record") : `Loading ${plural(step.lines, "record")}\u2026` }),
      /* @__PURE__ */ a3("span", { class: "find end", children: [
        /* @__PURE__ */ a3("span", { class: "faint", role: "status", children: (needle || matches.length > 0) && `${matches.indexOf(current2) + 1} of ${matches.length}` }),
        /* @__PURE__ */ a3(
          "input",
          {
            type: "search",
            "aria-label": "Find in this step",
            placeholder: "Find in this step",
            value: place.find ?? "",
            onInput: (event) => find(event.currentTarget.value),
            onKeyDown: onFindKey
          }
        )
      ] }),
      matches.length > 1 && /* @__PURE__ */ a3("button", { class: "button", title: "Next match (n)", onClick: () => moveAmong(matches), children: "Next match" }),
      errors.length > 1 && /* @__PURE__ */ a3("button", { class: "button", title: "Next error (e)", onClick: () => moveAmong(errors), children: "Next error" }),
      /* @__PURE__ */ a3(
        "button",
        {
          class: "button square",
          "aria-label": "Unfold all",
          title: "Unfold all",
          "aria-pressed": allOpen,
          onClick: toggleAll,
          children: /* @__PURE__ */ a3(Icon, { name: "unfold" })
        }
      ),
      /* @__PURE__ */ a3(
        "button",
        {
          class: "button square",
          "aria-label": "Wrap long lines",
          title: "Wrap long lines (w)",
          "aria-pressed": wraps,
          onClick: toggleWraps,
          children: /* @__PURE__ */ a3(Icon, { name: "wrap" })
        }
      ),
      /* @__PURE__ */ a3(LogActions, { job: job.key, step: place.step, name: `${jobTitle(job.attributes)} ${title}` }),
      /* @__PURE__ */ a3(GitHubLink, { url: gitHubUrl(job.attributes, step.number, rows[current2]?.number) })
    ] }),
    rows.length >= MAX_ROWS && /* @__PURE__ */ a3("p", { class: "banner", children: [
      "These are the first ",
      plural(rows.length, "line"),
      ". Download the step for the rest."
    ] }),
    error && /* @__PURE__ */ a3(Problem, { error }),
    complete && rows.length + preview.length === 0 ? /* @__PURE__ */ a3(Notice, { title: step.result === "skip" ? "This step was skipped" : "This step has no lines" }) : /* @__PURE__ */ a3(
      VirtualList,
      {
        scroller,
        label: `Lines of ${title}`,
        count: visible.length + preview.length,
        row: lineAt,
        wraps,
        reveal: { position: visible.indexOf(current2), occasion: `${current2} ${visit} ${needle}` },
        follows: isRunning && current2 < 0
      }
    )
  ] });
}

// src/query/limits.ts
var MAX = {
  records: 1e3,
  lines: 2e4,
  jobs: 500,
  values: 1e4,
  fields: 16,
  context: 100
};

// src/serve/web/job/use-matches.ts
function queryFor({ attributes }) {
  const names = attributes[ATTRIBUTES.jobUid] ? [ATTRIBUTES.jobUid] : [FIELDS.repo, FIELDS.run, FIELDS.attempt, FIELDS.job, FIELDS.runner];
  return names.flatMap((name) => attributes[name] ? [termOf(fieldOf(name), attributes[name])] : []).join(" ");
}
function useMatches(job, q) {
  const needles = A2(() => {
    const { query } = skimSearch(q);
    return query ? needlesOf(query) : [];
  }, [q]);
  const { data, loading } = useApi(
    "search",
    job && needles.length > 0 ? { q: `(${q}) ${queryFor(job)}`, limit: MAX.records } : void 0
  );
  return A2(() => {
    const records = (data?.records ?? []).filter((record) => record.job === job?.key && !record.attributes[ATTRIBUTES.event]).reverse();
    return { records, refs: new Set(records.map(({ ref }) => ref)), needles, loading };
  }, [data, needles, loading]);
}

// src/serve/web/job/job-view.tsx
var SETTLED_AFTER_MS = 6e4;
function openingStep({ job, steps }, { records }) {
  const ofCause = job.failure?.step?.id;
  const ofMatch = records.map(({ step = "" }) => step);
  const wanted = ofCause !== void 0 && ofMatch.includes(ofCause) ? ofCause : ofMatch[0] ?? ofCause;
  const named = steps.find(({ id }) => id === wanted);
  if (named) return named;
  const withLines = steps.filter(({ id, lines, result }) => id && (lines > 0 || !result));
  const failed = withLines.find(({ result }) => result === "failure" || result === "cancellation");
  if (job.result !== "success") return failed ?? withLines.at(-1) ?? steps[0];
  return withLines.find(({ errors }) => errors > 0) ?? withLines.sort((a4, b) => secondsOf(b) - secondsOf(a4))[0] ?? steps[0];
}
function Heading({ job, place }) {
  const { attributes } = job;
  const [repo, run] = [attributes[FIELDS.repo], attributes[FIELDS.run]];
  return /* @__PURE__ */ a3("header", { class: "heading-of-view job-heading", children: [
    /* @__PURE__ */ a3("div", { class: "row", children: [
      /* @__PURE__ */ a3("h1", { children: jobTitle(attributes) }),
      /* @__PURE__ */ a3(Result, { result: resultOf(job), labelled: true }),
      /* @__PURE__ */ a3("span", { class: "row end", children: [
        /* @__PURE__ */ a3(Link, { class: "button", to: { q: queryFor(job) }, children: [
          /* @__PURE__ */ a3(Icon, { name: "search" }),
          " Search this job"
        ] }),
        /* @__PURE__ */ a3(LogActions, { job: job.key, name: `${jobTitle(attributes)} ${run ?? ""}` }),
        /* @__PURE__ */ a3(GitHubLink, { url: gitHubUrl(attributes) })
      ] })
    ] }),
    /* @__PURE__ */ a3(
      Facts,
      {
        facts: {
          Repository: labelLink(attributes, "repo"),
          Branch: labelLink(attributes, "branch", "repo"),
          Commit: labelLink(attributes, "sha", "repo"),
          Run: run && /* @__PURE__ */ a3(
            Link,
            {
              class: "link",
              to: { ...selectionOf(place), repo, run },
              title: "This run's jobs on one timeline",
              children: run
            }
          ),
          Attempt: attributes[FIELDS.attempt],
          Actor: labelLink(attributes, "actor"),
          Runner: labelLink(attributes, "runner"),
          Started: moment(job.start),
          Queued: job.queued !== void 0 && duration(job.queued),
          Took: duration(secondsOf(job))
        }
      }
    )
  ] });
}
function JobView({ place }) {
  const repeatWhile = ({ job: job2 }) => !job2.result || Date.now() - Date.parse(job2.end) < SETTLED_AFTER_MS;
  const { data, error } = useApi("job", { job: place.job }, { repeatWhile });
  const linked = useApi("context", place.line && !place.step ? { ref: place.line, lines: 0 } : void 0);
  const found = useMatches(data?.job, place.q);
  const [visit, setVisit] = s2(0);
  const main = _2(null);
  const isReady = data && !linked.loading && !found.loading;
  y2(() => void (data && (document.title = `${jobTitle(data.job.attributes)} \xB7 runnertap`)), [data]);
  d2(() => {
    const isForLine = visit > 0 || place.line || place.step || found.records.length > 0;
    if (isReady && isForLine) main.current.scrollTop = main.current.scrollHeight;
  }, [Boolean(isReady), visit, place.step]);
  if (error) return /* @__PURE__ */ a3(Problem, { error });
  if (!isReady) return /* @__PURE__ */ a3(Loading, {});
  const { job, steps } = data;
  const wanted = place.step ?? (linked.data && (linked.data.record.step || NO_STEP));
  const step = steps.find(({ id }) => (id || NO_STEP) === wanted) ?? openingStep(data, found);
  return /* @__PURE__ */ a3("main", { class: "job", ref: main, children: [
    /* @__PURE__ */ a3(Heading, { job, place }),
    job.failure && /* @__PURE__ */ a3(Explanation, { job, failure: job.failure, onVisit: () => setVisit(visit + 1) }),
    job.gaps > 0 && /* @__PURE__ */ a3("p", { class: "banner", children: [
      "The shipper could not deliver all the lines of this job.",
      " ",
      /* @__PURE__ */ a3(Link, { class: "link", to: { q: `${queryFor(job)} ${termOf(ATTRIBUTES.event, GAP_EVENT)}` }, children: "See which, and why" })
    ] }),
    /* @__PURE__ */ a3("div", { class: "columns", children: [
      /* @__PURE__ */ a3(Steps, { detail: data, shown: step, place, found }),
      step ? /* @__PURE__ */ a3(
        StepLog,
        {
          job,
          step,
          place: { ...place, step: step.id || NO_STEP },
          found,
          visit
        },
        step.id
      ) : /* @__PURE__ */ a3(Notice, { title: "No lines yet" })
    ] })
  ] });
}

// src/serve/web/jobs/series.ts
function resultSeries({ buckets }) {
  return [
    { tone: "bad", values: buckets.map(({ failed }) => failed) },
    { tone: "quiet", values: buckets.map(({ passed }) => passed) }
  ];
}
function timeSeries({ buckets }, of) {
  return [
    { tone: "neutral", values: buckets.map((bucket) => bucket[of]?.p95) },
    { tone: "accent", values: buckets.map((bucket) => bucket[of]?.median) }
  ];
}

// src/serve/web/jobs/job-charts.tsx
var DAY_SECONDS = 86400;
function JobCharts({
  statistics: { all, times, interval }
}) {
  const [pointed, setPointed] = s2();
  const figures = all.buckets[pointed ?? -1] ?? all;
  const label = (time = "") => time && (interval * times.length > 3 * DAY_SECONDS ? day(time) : moment(time, "minute"));
  const pointAt = (index) => setPointed(Math.max(0, Math.min(times.length - 1, index)));
  const onPointerMove = (event) => {
    const { left, width } = event.currentTarget.getBoundingClientRect();
    pointAt(Math.floor((event.clientX - left) / width * times.length));
  };
  const onKeyDown = ({ key }) => {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[key];
    if (step) pointAt((pointed ?? times.length) + step);
  };
  const chart = (title, shape, series, caption) => /* @__PURE__ */ a3("figure", { "aria-label": title, children: [
    /* @__PURE__ */ a3("figcaption", { "aria-live": "polite", children: [
      /* @__PURE__ */ a3("span", { class: "faint", children: title }),
      /* @__PURE__ */ a3("span", { children: caption })
    ] }),
    /* @__PURE__ */ a3(
      "div",
      {
        class: "area",
        tabIndex: 0,
        role: "group",
        "aria-label": `${title} over time. Arrow keys move.`,
        onPointerMove,
        onPointerDown: onPointerMove,
        onPointerLeave: ({ pointerType }) => pointerType === "mouse" && setPointed(void 0),
        onBlur: () => setPointed(void 0),
        onKeyDown,
        children: [
          /* @__PURE__ */ a3("span", { class: "scale", children: (shape === "bars" ? compact : duration)(highestOf(series, shape)) }),
          /* @__PURE__ */ a3(Plot, { shape, series }),
          figures !== all && /* @__PURE__ */ a3(
            "div",
            {
              class: "selection",
              style: { left: `${pointed / times.length * 100}%`, width: `${100 / times.length}%` }
            }
          )
        ]
      }
    ),
    /* @__PURE__ */ a3("div", { class: "ends", children: [
      /* @__PURE__ */ a3("span", { children: label(times[0]) }),
      /* @__PURE__ */ a3("b", { children: figures !== all && moment(times[pointed], "minute") }),
      /* @__PURE__ */ a3("span", { children: label(times.at(-1)) })
    ] })
  ] });
  const timeChart = (title, of) => all[of] && chart(
    title,
    "lines",
    timeSeries(all, of),
    /* @__PURE__ */ a3($, { children: [
      /* @__PURE__ */ a3("strong", { children: figures[of] ? duration(figures[of].median) : "\u2013" }),
      " ",
      /* @__PURE__ */ a3("span", { class: "legend accent", children: "median" }),
      " ",
      /* @__PURE__ */ a3("strong", { children: figures[of] ? duration(figures[of].p95) : "\u2013" }),
      " ",
      /* @__PURE__ */ a3("span", { class: "legend neutral", children: "p95" })
    ] })
  );
  return /* @__PURE__ */ a3("section", { class: "charts", "aria-label": "Jobs over time", children: [
    chart(
      "Failure rate",
      "bars",
      resultSeries(all),
      /* @__PURE__ */ a3($, { children: [
        /* @__PURE__ */ a3("strong", { children: figures.failureRate === void 0 ? "\u2013" : percent(figures.failureRate) }),
        " ",
        /* @__PURE__ */ a3("span", { class: "legend bad", children: [
          compact(figures.failed),
          " failed"
        ] }),
        " ",
        /* @__PURE__ */ a3("span", { class: "legend quiet", children: [
          compact(figures.passed),
          " passed"
        ] })
      ] })
    ),
    timeChart("Duration", "duration"),
    timeChart("Queue time", "queued")
  ] });
}

// src/serve/web/jobs/job-table.tsx
var ASCENDING_FIRST = ["repo", "job", "result"];
function Title({ job, to }) {
  const attempt = Number(job.attributes[FIELDS.attempt]);
  return /* @__PURE__ */ a3("div", { class: "titled", children: [
    /* @__PURE__ */ a3(Link, { to, "data-row": job.key, children: jobTitle(job.attributes) }),
    attempt > 1 && /* @__PURE__ */ a3("span", { class: "badge", children: [
      "attempt ",
      attempt
    ] }),
    job.failure && /* @__PURE__ */ a3("code", { class: "faint cut", title: job.failure.summary, children: /* @__PURE__ */ a3(LogText, { text: job.failure.summary }) })
  ] });
}
function JobTable({ jobs, place }) {
  const placeOf = ({ key }) => ({ ...selectionOf(place), job: key });
  const queued = {
    title: "Queued",
    class: "number",
    label: "Queued",
    sort: "queued",
    cell: ({ queued: queued2 }) => queued2 !== void 0 && duration(queued2)
  };
  const columns = [
    {
      title: "Result",
      class: "lead",
      sort: "result",
      cell: (job) => /* @__PURE__ */ a3(Result, { result: resultOf(job), labelled: true })
    },
    { title: "Job", class: "main", sort: "job", cell: (job) => /* @__PURE__ */ a3(Title, { job, to: placeOf(job) }) },
    { title: "Repository", sort: "repo", cell: ({ attributes }) => attributes[FIELDS.repo] },
    {
      title: "Branch",
      cell: ({ attributes }) => /* @__PURE__ */ a3($, { children: [
        attributes[FIELDS.branch],
        " ",
        /* @__PURE__ */ a3("code", { class: "faint", children: attributes[FIELDS.sha]?.slice(0, 7) })
      ] })
    },
    { title: "Runner", class: "faint minor", cell: ({ attributes }) => attributes[FIELDS.runner] },
    { title: "Started", sort: "start", cell: ({ start }) => /* @__PURE__ */ a3("time", { title: moment(start), children: ago(start) }) },
    ...place.sort === "queued" || jobs.some((job) => job.queued !== void 0) ? [queued] : [],
    {
      title: "Took",
      class: "number",
      label: "Took",
      sort: "duration",
      cell: (job) => duration(secondsOf(job))
    },
    { title: "Lines", class: "number minor", sort: "lines", cell: ({ lines }) => compact(lines) },
    {
      title: "Errors",
      class: "number minor",
      sort: "errors",
      cell: ({ errors }) => errors > 0 && /* @__PURE__ */ a3("span", { class: "badge bad", children: compact(errors) })
    }
  ];
  const [by, ascending] = [place.sort ?? "start", place.order === "asc"];
  const choose = (sort) => change({ sort, order: (sort === by ? !ascending : ASCENDING_FIRST.includes(sort)) ? "asc" : "desc" });
  return /* @__PURE__ */ a3(
    Table,
    {
      label: "Jobs",
      columns,
      items: jobs,
      keyOf: ({ key }) => key,
      placeOf,
      sorting: { by, ascending, choose }
    }
  );
}

// src/serve/web/jobs/statistics-table.tsx
var MEASURES = /* @__PURE__ */ new Map([
  ["jobs", ({ jobs }) => jobs],
  ["rate", ({ failureRate }) => failureRate],
  ["duration", ({ duration: duration2 }) => duration2?.median],
  ["queued", ({ queued }) => queued?.median]
]);
var keyOf = ({ repo, workflow, job }) => JSON.stringify([repo, workflow, job]);
function timeColumns(title, of) {
  return [
    {
      title: `${title} \xB7 p95`,
      class: "number",
      label: title,
      sort: of,
      cell: (group) => group[of] && /* @__PURE__ */ a3($, { children: [
        duration(group[of].median),
        " ",
        /* @__PURE__ */ a3("span", { class: "faint", children: [
          "\xB7 ",
          duration(group[of].p95)
        ] })
      ] })
    },
    {
      title: "Trend",
      class: "trend minor-trend",
      cell: (group) => /* @__PURE__ */ a3(Plot, { shape: "lines", series: timeSeries(group, of) })
    }
  ];
}
function StatisticsTable({ groups, place }) {
  const placeOf = ({ repo, workflow, job }) => ({
    ...selectionOf(place),
    view: "jobs",
    q: Object.entries({ repo, workflow, job }).reduce(
      (q, [field, value]) => value === void 0 ? q : withTerm(q, termOf(field, value)),
      place.q ?? ""
    )
  });
  const columns = [
    {
      title: place.by === "job" ? "Job" : "Workflow",
      class: "main",
      cell: (group) => /* @__PURE__ */ a3("div", { class: "titled", children: [
        /* @__PURE__ */ a3(Link, { to: placeOf(group), "data-row": keyOf(group), children: [group.workflow, group.job].filter(Boolean).join(" / ") || "Unnamed" }),
        /* @__PURE__ */ a3("span", { class: "faint cut", children: group.repo })
      ] })
    },
    { title: "Jobs", class: "number", label: "Jobs", sort: "jobs", cell: ({ jobs }) => compact(jobs) },
    {
      title: "Failure rate",
      class: "number",
      label: "Failure rate",
      sort: "rate",
      cell: ({ failureRate }) => failureRate !== void 0 && /* @__PURE__ */ a3("span", { class: failureRate > 0 ? "badge bad" : "badge", children: percent(failureRate) })
    },
    { title: "Trend", class: "trend", cell: (group) => /* @__PURE__ */ a3(Plot, { shape: "bars", series: resultSeries(group) }) },
    ...timeColumns("Median duration", "duration"),
    ...groups.some(({ queued }) => queued) ? timeColumns("Median queue", "queued") : []
  ];
  const [by, ascending] = [MEASURES.has(place.sort) ? place.sort : "jobs", place.order === "asc"];
  const measure = (group) => MEASURES.get(by)(group) ?? -1;
  const sorted = groups.toSorted((one, other) => (measure(one) - measure(other)) * (ascending ? 1 : -1));
  const choose = (sort) => change({ sort, order: sort === by && !ascending ? "asc" : void 0 });
  return /* @__PURE__ */ a3(
    Table,
    {
      label: "Rates and durations",
      columns,
      items: sorted,
      keyOf,
      placeOf,
      sorting: { by, ascending, choose }
    }
  );
}

// src/serve/web/jobs/use-jobs.ts
var PAGE2 = 100;
function useJobs(asked, place, version) {
  const first = useApi("jobs", { ...asked, limit: PAGE2 }, whileChanging(place, version));
  const key = JSON.stringify([asked, version, place.live]);
  const kept = useKept("job pages", () => pages);
  const [loaded, setLoaded] = s2(kept);
  const pages = [loaded, kept].find((each) => each?.key === key);
  if (pages && pages !== loaded) setLoaded(pages);
  const data = pages?.data ?? first.data;
  function loadMore() {
    ask2("jobs", { ...asked, limit: PAGE2, cursor: data.next }).then(
      (page) => {
        const jobs = [...new Map([...data.jobs, ...page.jobs].map((job) => [job.key, job])).values()];
        setLoaded({ key, data: { ...page, jobs } });
      },
      (error) => setLoaded({ key, error })
    );
  }
  const hasMore = data?.next && !first.loading && !place.live;
  return {
    data,
    error: first.error ?? pages?.error,
    loading: first.loading,
    loadMore: hasMore ? loadMore : void 0
  };
}

// src/serve/web/jobs/jobs-view.tsx
var FACETS2 = facetsBy("result", "kind", "repo", "workflow", "job", "branch", "runner");
var MAX_GROUPS = 100;
var GROUPINGS = [
  [void 0, "Each job"],
  ["workflow", "By workflow"],
  ["job", "By job name"]
];
function JobsView({ place, version }) {
  const selection = selectionOf(place);
  const by = GROUPINGS.find(([name]) => name === place.by)?.[0];
  const asked = by ? selection : { ...selection, sort: place.sort, order: place.order };
  const options = whileChanging(place, version);
  const { data, error, loading, loadMore } = useJobs(asked, place, version);
  const { query } = skimSearch(place.q);
  const counts = useApi("job-counts", query && { ...selection, ...FACETS2 }, options);
  const statistics = useApi("job-statistics", query && { ...selection, limit: by ? MAX_GROUPS : 1 }, options);
  if (error) return /* @__PURE__ */ a3(Refusal, { error, place });
  if (!data) return /* @__PURE__ */ a3(Loading, {});
  if (data.jobs.length === 0)
    return loading || data.partial ? /* @__PURE__ */ a3(Loading, {}) : /* @__PURE__ */ a3(NothingFound, { place, what: "jobs" });
  const problem = statistics.error ?? counts.error;
  const groups = by && statistics.data?.[by === "job" ? "jobs" : "workflows"];
  return /* @__PURE__ */ a3($, { children: [
    /* @__PURE__ */ a3(Facets, { counts: counts.data, q: place.q }),
    /* @__PURE__ */ a3("main", { "aria-busy": loading, children: [
      problem && /* @__PURE__ */ a3("p", { class: "banner", role: "alert", children: problem.message }),
      /* @__PURE__ */ a3(Notes, { answer: loading ? void 0 : data, place }),
      /* @__PURE__ */ a3(RowList, { class: "jobs", subject: JSON.stringify(selection), children: [
        statistics.data ? /* @__PURE__ */ a3(JobCharts, { statistics: statistics.data }) : !statistics.error && /* @__PURE__ */ a3("div", { class: "charts" }),
        /* @__PURE__ */ a3("header", { class: "list-heading", children: [
          /* @__PURE__ */ a3("strong", { children: plural(data.total, "job") }),
          /* @__PURE__ */ a3("nav", { class: "tabs end", "aria-label": "Grouping", children: GROUPINGS.map(([name, title]) => /* @__PURE__ */ a3(Link, { to: { ...place, by: name, sort: void 0, order: void 0 }, current: name === by, children: title })) })
        ] }),
        !by && /* @__PURE__ */ a3(JobTable, { jobs: data.jobs, place }),
        !by && loadMore && /* @__PURE__ */ a3("button", { class: "button more", onClick: loadMore, children: [
          "Show more",
          " ",
          /* @__PURE__ */ a3("span", { class: "faint", children: [
            compact(data.jobs.length),
            " of ",
            compact(data.total)
          ] })
        ] }),
        groups && /* @__PURE__ */ a3(StatisticsTable, { groups, place }),
        groups?.length === MAX_GROUPS && /* @__PURE__ */ a3("p", { class: "more faint", children: [
          "These are the ",
          MAX_GROUPS,
          " that ran most. Narrow the query for others."
        ] })
      ] })
    ] })
  ] });
}

// src/serve/web/logs/histogram.tsx
var MAX_TICKS = 8;
var TICK_SECONDS = [
  0.01,
  0.05,
  0.25,
  1,
  2,
  5,
  10,
  30,
  60,
  120,
  300,
  600,
  1800,
  3600,
  7200,
  21600,
  43200,
  86400
];
var DAY_SECONDS2 = 86400;
var sumOf = (counts) => Object.values(counts).reduce((sum, count) => sum + count, 0);
var levelsIn = (counts) => LEVELS.filter((level) => counts[level]).reverse();
function ticksOf({ interval, buckets }) {
  const span = interval * buckets.length;
  const gap = TICK_SECONDS.find(
    (seconds) => seconds * MAX_TICKS >= span && seconds * 1e3 % (interval * 1e3) === 0
  );
  return buckets.flatMap(({ time }, index) => {
    const isTick = gap ? Date.parse(time) % (gap * 1e3) === 0 : index % Math.ceil(buckets.length / MAX_TICKS) === 0;
    if (!isTick || index > buckets.length * 0.94) return [];
    if (!gap) return { index, label: day(time) };
    if (span > DAY_SECONDS2) return { index, label: moment(time, "minute") };
    return { index, label: clock(time, gap >= 60 ? "minute" : gap >= 1 ? "second" : "millisecond") };
  });
}
function Legend({ counts }) {
  return /* @__PURE__ */ a3($, { children: levelsIn(counts).map((level) => /* @__PURE__ */ a3("span", { class: `legend ${level}`, children: [
    level,
    " ",
    /* @__PURE__ */ a3("b", { children: compact(counts[level]) })
  ] })) });
}
function HistogramChart({
  histogram,
  zoomed
}) {
  const { buckets, interval, total } = histogram;
  const [pointed, setCursor] = s2();
  const [anchor, setAnchor] = s2();
  const clamp = (index) => Math.max(0, Math.min(buckets.length - 1, index));
  const cursor = pointed === void 0 ? void 0 : clamp(pointed);
  const [from, to] = [Math.min(anchor ?? cursor ?? -1, cursor ?? -1), Math.max(anchor ?? -1, cursor ?? -1)];
  const highest = Math.max(1, ...buckets.map(({ counts }) => sumOf(counts)));
  const totals = Object.fromEntries(
    LEVELS.map((level) => [level, buckets.reduce((sum, { counts }) => sum + (counts[level] ?? 0), 0)])
  );
  const share = (index) => `${index / buckets.length * 100}%`;
  const show = (first, end) => {
    const timeOf = (index) => new Date(Math.max(0, Date.parse(buckets[0].time) + index * interval * 1e3)).toISOString();
    change({ since: timeOf(first), until: timeOf(end), live: void 0 });
    clear();
  };
  const clear = () => {
    setAnchor(void 0);
    setCursor(void 0);
  };
  const indexAt = (event) => {
    const { left, width } = event.currentTarget.getBoundingClientRect();
    return clamp(Math.floor((event.clientX - left) / width * buckets.length));
  };
  const onPointerDown = (event) => {
    if (event.button !== 0) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    setAnchor(indexAt(event));
    setCursor(indexAt(event));
  };
  const onPointerUp = (event) => {
    if (anchor !== void 0) show(Math.min(anchor, indexAt(event)), Math.max(anchor, indexAt(event)) + 1);
  };
  const onKeyDown = (event) => {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (step) {
      setAnchor(event.shiftKey ? anchor ?? cursor : void 0);
      setCursor(cursor === void 0 ? step > 0 ? 0 : buckets.length - 1 : clamp(cursor + step));
    } else if (event.key === "Enter" && cursor !== void 0) show(from, to + 1);
    else if (event.key === "Escape") clear();
  };
  return /* @__PURE__ */ a3("section", { class: "histogram", "aria-label": "Histogram", children: [
    /* @__PURE__ */ a3("header", { children: [
      /* @__PURE__ */ a3("strong", { children: plural(total, "record") }),
      /* @__PURE__ */ a3(Legend, { counts: totals }),
      /* @__PURE__ */ a3("span", { class: "faint end", children: [
        duration(interval),
        " a bar \xB7 drag to zoom"
      ] }),
      zoomed && /* @__PURE__ */ a3("button", { class: "button small", onClick: () => show(-buckets.length, 2 * buckets.length), children: "Zoom out" })
    ] }),
    /* @__PURE__ */ a3(
      "div",
      {
        class: "bars",
        tabIndex: 0,
        role: "group",
        "aria-label": "Records over time. Arrow keys move, Shift selects, and Enter zooms.",
        onPointerDown,
        onPointerMove: (event) => setCursor(indexAt(event)),
        onPointerUp,
        onPointerLeave: clear,
        onBlur: clear,
        onKeyDown,
        children: [
          /* @__PURE__ */ a3("span", { class: "scale", children: compact(highest) }),
          buckets.map(({ counts }) => /* @__PURE__ */ a3("div", { class: "bar", children: levelsIn(counts).map((level) => /* @__PURE__ */ a3("i", { class: level, style: { height: `${counts[level] / highest * 100}%` } })) })),
          cursor !== void 0 && /* @__PURE__ */ a3($, { children: [
            /* @__PURE__ */ a3("div", { class: "selection", style: { left: share(from), width: share(to - from + 1) } }),
            /* @__PURE__ */ a3(
              "div",
              {
                class: "popup tip",
                role: "status",
                style: cursor < buckets.length / 2 ? { left: share(to + 2) } : { right: share(buckets.length - from + 1) },
                children: [
                  /* @__PURE__ */ a3("b", { children: moment(buckets[cursor].time, interval < 1 ? "millisecond" : "second") }),
                  /* @__PURE__ */ a3(Legend, { counts: buckets[cursor].counts })
                ]
              }
            )
          ] })
        ]
      }
    ),
    /* @__PURE__ */ a3("div", { class: "axis", "aria-hidden": "true", children: ticksOf(histogram).map(({ index, label }) => /* @__PURE__ */ a3("span", { style: { left: share(index) }, children: label })) })
  ] });
}

// src/serve/web/shared/use-width.ts
function useWidth() {
  const box = _2(null);
  const [width, setWidth] = s2(0);
  d2(() => {
    const measure = () => setWidth(box.current?.clientWidth ?? 0);
    const observer = new ResizeObserver(measure);
    observer.observe(box.current);
    measure();
    return () => observer.disconnect();
  }, []);
  return [box, width];
}

// src/serve/web/logs/record-list.tsx
var SHOWN_CHARACTERS2 = 400;
var CHARACTER_WIDTH = 7.3;
var ROOM_BEFORE_MATCH = 0.7;
var LEAST_ROOM = 36;
function Row({ record, needles, room, selected, first }) {
  const { ref, attributes, level } = record;
  const lines = record.body.split(/\r?\n/);
  const line = lines.find((each) => firstMatch(each, needles) >= 0) ?? lines[0];
  const text = aroundMatch(line, needles, room, SHOWN_CHARACTERS2);
  const marker = /^##\[\w+\]/.exec(text)?.[0] ?? "";
  const source = attributes[FIELDS.repo] ?? attributes[ATTRIBUTES.service];
  const where = [attributes[FIELDS.job], attributes[FIELDS.step]].filter(Boolean).join(" \u203A ");
  const askSeen = (event) => {
    event.stopPropagation();
    change({ ref, tab: "seen" });
  };
  return /* @__PURE__ */ a3(
    "li",
    {
      class: `record ${level}`,
      "data-row": ref,
      tabIndex: first || selected ? 0 : -1,
      "aria-current": selected,
      onClick: () => getSelection()?.isCollapsed !== false && change({ ref }),
      children: [
        /* @__PURE__ */ a3("time", { dateTime: record.time, children: moment(record.time, "millisecond") }),
        /* @__PURE__ */ a3("span", { class: "level", children: level }),
        /* @__PURE__ */ a3("span", { class: "source cut", title: `${source ?? ""} ${where}`, children: [
          source,
          " ",
          /* @__PURE__ */ a3("span", { class: "faint", children: where })
        ] }),
        /* @__PURE__ */ a3("span", { class: attributes[ATTRIBUTES.event] ? "body event" : "body", children: [
          /* @__PURE__ */ a3("span", { class: "cut", children: [
            /* @__PURE__ */ a3("span", { class: "faint", children: /* @__PURE__ */ a3(LogText, { text: marker, needles }) }),
            /* @__PURE__ */ a3(LogText, { text: text.slice(marker.length), needles })
          ] }),
          lines.length > 1 && /* @__PURE__ */ a3("span", { class: "badge", children: [
            "+",
            lines.length - 1
          ] })
        ] }),
        /* @__PURE__ */ a3("button", { class: "button small hover", tabIndex: -1, onClick: askSeen, children: [
          /* @__PURE__ */ a3(Icon, { name: "history" }),
          " Seen before?"
        ] })
      ]
    }
  );
}
function onKey(key, ref) {
  if (key === "Enter") change({ ref });
  if (key === "s") change({ ref, tab: "seen" });
  return key === "Enter" || key === "s";
}
function RecordList({ records, subject, needles, selected, children }) {
  const [column, width] = useWidth();
  const room = width ? Math.max(LEAST_ROOM, width / CHARACTER_WIDTH * ROOM_BEFORE_MATCH) : SHOWN_CHARACTERS2;
  return /* @__PURE__ */ a3(
    RowList,
    {
      class: "records",
      subject,
      onKey,
      onMove: (ref) => selected && change({ ref }, "replace"),
      children: [
        /* @__PURE__ */ a3("div", { class: "record heading", "aria-hidden": "true", children: [
          /* @__PURE__ */ a3("span", { children: "Time" }),
          /* @__PURE__ */ a3("span", { children: "Level" }),
          /* @__PURE__ */ a3("span", { class: "source", children: "Source" }),
          /* @__PURE__ */ a3("span", { class: "body", ref: column, children: "Message" })
        ] }),
        /* @__PURE__ */ a3("ol", { "aria-label": "Records", children: records.map((record, index) => /* @__PURE__ */ a3(
          Row,
          {
            record,
            needles,
            room,
            selected: record.ref === selected,
            first: index === 0
          },
          record.uid
        )) }),
        children
      ]
    }
  );
}

// src/serve/web/logs/use-records.ts
var PAGE3 = 200;
var KEPT_WHILE_LIVE = 500;
var POLL_MS = 700;
function withArrivals({ records, next }, arrivals) {
  const all = [
    ...new Map([...arrivals.reverse(), ...records].map((record) => [record.uid, record])).values()
  ];
  const kept = all.sort((a4, b) => a4.time === b.time ? 0 : a4.time < b.time ? 1 : -1).slice(0, KEPT_WHILE_LIVE);
  return { records: kept, next: kept.length < all.length ? kept.at(-1).ref : next };
}
function useRecords(selection, live, version) {
  const key = JSON.stringify([selection, live, version]);
  const [loaded, setState] = s2({});
  const kept = useKept(`records ${key}`, () => loaded.key === key && loaded.data ? loaded : void 0);
  const state = loaded.key === key ? loaded : kept ?? loaded;
  const running = _2(void 0);
  const fail = (error) => setState({ key, error });
  async function follow(signal) {
    let cursor = live ? (await ask2("tail", selection, signal)).next : void 0;
    let data = await ask2("search", { ...selection, limit: PAGE3 }, signal);
    setState({ key, data });
    while (cursor && !signal.aborted) {
      await pause(POLL_MS);
      try {
        const { records, next, more } = await ask2("tail", { ...selection, cursor }, signal);
        if (more) return await follow(signal);
        cursor = next;
        if (records.length > 0) data = withArrivals(data, records);
        setState({ key, data });
      } catch (error) {
        if (signal.aborted || !(error instanceof ApiError && error.passing)) throw error;
        setState({ key, data, offline: true });
      }
    }
  }
  useTask(
    [key],
    async (signal) => {
      running.current = signal;
      if (kept && !live) setState(kept);
      else await follow(signal);
    },
    fail
  );
  function loadMore() {
    const { current: signal } = running;
    const { records, next: cursor } = state.data;
    ask2("search", { ...selection, limit: PAGE3, cursor }, signal).then(
      (page) => setState({ key, data: { records: [...records, ...page.records], next: page.next } }),
      (error) => signal?.aborted || fail(error)
    );
  }
  const loading = state.key !== key;
  return {
    data: state.data,
    error: loading ? void 0 : state.error,
    offline: state.offline,
    loading,
    loadMore
  };
}

// src/serve/web/logs/logs-view.tsx
var FACETS3 = facetsBy("level", "repo", "branch", "workflow", "job", "step", "runner");
function Shortcut({ query, records }) {
  const only = (field) => fieldsOf(query).attributes.includes(field) && records.every(
    ({ attributes }) => attributes[field] && attributes[field] === records[0].attributes[field]
  ) ? records[0] : void 0;
  const [ofJob, ofRun] = [only(FIELDS.job_id), only(FIELDS.run)];
  const [repo, run] = [ofRun?.attributes[FIELDS.repo], ofRun?.attributes[FIELDS.run]];
  if (!ofJob?.job && !run) return null;
  return /* @__PURE__ */ a3("div", { class: "notes", children: /* @__PURE__ */ a3("p", { children: /* @__PURE__ */ a3(Link, { class: "link", to: ofJob?.job ? { job: ofJob.job } : { repo, run }, children: ofJob?.job ? `Open the job ${jobTitle(ofJob.attributes)}` : `Open run ${run}` }) }) });
}
function LogsView({
  place,
  version,
  refresh
}) {
  const { query } = A2(() => skimSearch(place.q), [place.q]);
  const live = Boolean(place.live);
  const selection = selectionOf(place);
  const found = useRecords(selection, live, version);
  const options = { version, repeatWhile: live ? () => true : void 0 };
  const histogram = useApi("histogram", query && selection, options);
  const counts = useApi("counts", query && { ...selection, ...FACETS3 }, options);
  const isEmpty = found.data?.records.length === 0;
  const waits = isEmpty && !live && !found.loading && !place.q && !place.since && !place.until;
  const first = useApi("search", waits ? { limit: 1 } : void 0, {
    repeatWhile: ({ records: records2 }) => records2.length === 0
  });
  y2(() => void (first.data?.records.length && refresh()), [first.data]);
  if (found.error) return /* @__PURE__ */ a3(Refusal, { error: found.error, place });
  if (!found.data) return /* @__PURE__ */ a3(Loading, {});
  if (isEmpty) return found.loading ? /* @__PURE__ */ a3(Loading, {}) : /* @__PURE__ */ a3(NothingFound, { place, what: "records" });
  const { records, next } = found.data;
  const problem = found.offline ? "The server does not answer. Trying again." : (histogram.error ?? counts.error)?.message;
  return /* @__PURE__ */ a3($, { children: [
    /* @__PURE__ */ a3(Facets, { counts: counts.data, q: place.q }),
    /* @__PURE__ */ a3("main", { "aria-busy": found.loading, children: [
      problem && /* @__PURE__ */ a3("p", { class: "banner", role: "alert", children: problem }),
      /* @__PURE__ */ a3(Notes, { answer: found.loading ? void 0 : found.data, place }),
      query && !found.loading && /* @__PURE__ */ a3(Shortcut, { query, records }),
      histogram.data?.buckets.length ? /* @__PURE__ */ a3(HistogramChart, { histogram: histogram.data, zoomed: Boolean(place.until) }) : !histogram.error && /* @__PURE__ */ a3("div", { class: "histogram" }),
      /* @__PURE__ */ a3(
        RecordList,
        {
          records,
          subject: JSON.stringify(selection),
          needles: query ? needlesOf(query) : [],
          selected: place.ref,
          children: next && !live && !found.loading && /* @__PURE__ */ a3("button", { class: "button more", onClick: found.loadMore, children: "Show older records" })
        }
      )
    ] })
  ] });
}

// src/serve/web/record/seen-before.tsx
var SHOWN_PIECES = 40;
function Summary({ seen: { count, jobCount, jobs, atLeast } }) {
  const reruns = jobs.filter(({ rerun }) => rerun);
  const passed = reruns.filter(({ rerun }) => rerun === "passed").length;
  const headline = count === 1 ? "No, this is the only time" : jobCount === 1 ? "Only in this job" : `Yes, ${atLeast ? "at least " : ""}${plural(count, "time")}${jobCount ? ` in ${plural(jobCount, "job")}` : ""}`;
  let detail = jobs.some(({ result }) => result && result !== "success") ? "No re-run of the same commit has finished." : "";
  if (reruns.length > 0) detail = "Re-runs of the same commit failed too.";
  if (passed > 0)
    detail = `A re-run of the same commit passed${reruns.length > 1 ? ` for ${passed} of the ${reruns.length} jobs that had one` : ""}, so this may be flaky.`;
  return /* @__PURE__ */ a3("div", { class: passed > 0 ? "seen-summary flaky" : "seen-summary", children: [
    /* @__PURE__ */ a3("strong", { children: headline }),
    detail
  ] });
}
function Values({ title, values }) {
  return values.length === 0 ? null : /* @__PURE__ */ a3("div", { children: [
    /* @__PURE__ */ a3("dt", { children: title }),
    /* @__PURE__ */ a3("dd", { class: "row", children: values.map(({ value, count }) => /* @__PURE__ */ a3("span", { class: "badge", children: [
      value,
      " ",
      /* @__PURE__ */ a3("b", { children: compact(count) })
    ] })) })
  ] });
}
function SeenBefore({ record }) {
  const { data: seen, error, loading } = useApi("seen", { ref: record.ref });
  if (error) return /* @__PURE__ */ a3(Problem, { error });
  if (loading || !seen) return /* @__PURE__ */ a3(Loading, {});
  const when = (title, time) => /* @__PURE__ */ a3("div", { children: [
    /* @__PURE__ */ a3("dt", { children: title }),
    /* @__PURE__ */ a3("dd", { children: [
      /* @__PURE__ */ a3("time", { dateTime: time, children: moment(time) }),
      " ",
      /* @__PURE__ */ a3("span", { class: "faint", children: ago(time) })
    ] })
  ] });
  return /* @__PURE__ */ a3("section", { class: "seen", "aria-label": "Seen before", children: [
    /* @__PURE__ */ a3(Summary, { seen }),
    /* @__PURE__ */ a3("dl", { class: "attributes", children: [
      when("First seen", seen.first),
      when("Last seen", seen.last),
      /* @__PURE__ */ a3(Values, { title: "Branches", values: seen.branches }),
      /* @__PURE__ */ a3(Values, { title: "Runners", values: seen.runners }),
      /* @__PURE__ */ a3(Values, { title: "Repositories", values: seen.repositories })
    ] }),
    /* @__PURE__ */ a3("h3", { children: "Matched as" }),
    /* @__PURE__ */ a3("pre", { class: "message", children: [
      seen.pattern.slice(0, SHOWN_PIECES).map((piece, index) => /* @__PURE__ */ a3($, { children: [
        index > 0 && /* @__PURE__ */ a3("span", { class: "any", title: "Any number, hash or temporary path", children: "*" }),
        /* @__PURE__ */ a3(LogText, { text: piece })
      ] })),
      seen.pattern.length > SHOWN_PIECES && "\u2026"
    ] }),
    seen.jobs.length > 0 && /* @__PURE__ */ a3("h3", { children: seen.jobs.length < seen.jobCount ? `The latest ${seen.jobs.length} jobs` : "Jobs" }),
    /* @__PURE__ */ a3("ol", { class: "sightings", children: seen.jobs.map((job) => /* @__PURE__ */ a3("li", { children: /* @__PURE__ */ a3(Link, { to: { job: job.key, line: job.ref }, current: job.key === record.job, children: [
      /* @__PURE__ */ a3(Result, { result: resultOf(job) }),
      /* @__PURE__ */ a3("span", { class: "cut", children: [
        jobTitle(job.attributes),
        " ",
        /* @__PURE__ */ a3("span", { class: "faint", children: job.attributes[FIELDS.branch] })
      ] }),
      job.rerun && /* @__PURE__ */ a3("span", { class: `badge ${job.rerun === "passed" ? "good" : "bad"}`, children: [
        "re-run ",
        job.rerun
      ] }),
      /* @__PURE__ */ a3("span", { class: "faint end", children: ago(job.start) })
    ] }) })) })
  ] });
}

// src/serve/web/record/record-panel.tsx
var CONTEXT_LINES = 4;
var CONTEXT_CHARACTERS = 300;
var SHORT_NAMED = Object.values(FIELDS);
function Details({
  context: { before, record, after },
  place
}) {
  const rank = (name) => SHORT_NAMED.includes(name) ? SHORT_NAMED.indexOf(name) : SHORT_NAMED.length;
  const attributes = Object.entries(record.attributes).sort(
    ([a4], [b]) => rank(a4) - rank(b) || a4.localeCompare(b)
  );
  return /* @__PURE__ */ a3($, { children: [
    before.length + after.length > 0 && /* @__PURE__ */ a3($, { children: [
      /* @__PURE__ */ a3("h3", { children: "Around it" }),
      /* @__PURE__ */ a3("ol", { class: "context", children: [...before, record, ...after].map((line) => /* @__PURE__ */ a3("li", { class: line.level, "aria-current": line === record, children: [
        /* @__PURE__ */ a3("span", { class: "faint", children: line.attributes[ATTRIBUTES.line] }),
        /* @__PURE__ */ a3("span", { class: "cut", children: /* @__PURE__ */ a3(LogText, { text: line.body.split("\n", 1)[0].slice(0, CONTEXT_CHARACTERS) }) })
      ] })) })
    ] }),
    /* @__PURE__ */ a3("h3", { children: "Attributes" }),
    /* @__PURE__ */ a3("dl", { class: "attributes", children: attributes.map(([name, value]) => /* @__PURE__ */ a3("div", { children: [
      /* @__PURE__ */ a3("dt", { title: name, children: fieldOf(name) }),
      /* @__PURE__ */ a3("dd", { children: /* @__PURE__ */ a3(
        Link,
        {
          title: "Search for this value",
          to: { ...selectionOf(place), q: withTerm(place.q ?? "", termOf(fieldOf(name), value)) },
          children: /* @__PURE__ */ a3(LogText, { text: value })
        }
      ) })
    ] })) })
  ] });
}
function Contents({ context, place }) {
  const { record } = context;
  const { attributes } = record;
  const { query } = skimSearch(place.q);
  const message = _2(null);
  d2(() => {
    const box = message.current;
    box.scrollTop = (box.querySelector("mark")?.offsetTop ?? 0) - box.clientHeight / 2;
  }, [record.ref, place.q]);
  const tab = (name, label) => /* @__PURE__ */ a3(Link, { to: { ...place, tab: name }, current: place.tab === name, children: label });
  return /* @__PURE__ */ a3($, { children: [
    /* @__PURE__ */ a3("header", { class: record.level, children: [
      /* @__PURE__ */ a3("span", { class: "level", children: record.level }),
      /* @__PURE__ */ a3("time", { dateTime: record.time, children: moment(record.time, "millisecond") }),
      /* @__PURE__ */ a3("span", { class: "row", children: [
        record.job && !place.job && /* @__PURE__ */ a3(
          Link,
          {
            class: "button",
            to: {
              ...selectionOf(place),
              job: record.job,
              line: record.ref,
              step: record.step
            },
            children: "Open in job"
          }
        ),
        /* @__PURE__ */ a3(
          GitHubLink,
          {
            url: gitHubUrl(attributes, attributes[ATTRIBUTES.stepNumber], attributes[ATTRIBUTES.line])
          }
        )
      ] })
    ] }),
    /* @__PURE__ */ a3("pre", { class: "message", tabIndex: 0, ref: message, children: /* @__PURE__ */ a3(LogText, { text: record.body, needles: query ? needlesOf(query) : [], links: true }) }),
    /* @__PURE__ */ a3("nav", { class: "tabs", "aria-label": "About this record", children: [
      tab(void 0, "Details"),
      tab("seen", "Seen before?")
    ] }),
    place.tab === "seen" ? /* @__PURE__ */ a3(SeenBefore, { record }) : /* @__PURE__ */ a3(Details, { context, place })
  ] });
}
function closePanel() {
  if (document.activeElement?.closest(".panel")) {
    document.querySelector("[data-row][aria-current=true], .scroller")?.focus({ preventScroll: true });
  }
  change({ ref: void 0, tab: void 0 });
}
function RecordPanel({ place }) {
  const { data, error, loading } = useApi("context", { ref: place.ref, lines: CONTEXT_LINES });
  return /* @__PURE__ */ a3("aside", { class: "panel", "aria-label": "Record", "aria-busy": loading, children: [
    /* @__PURE__ */ a3("button", { class: "button plain close", "aria-label": "Close", title: "Close (Esc)", onClick: closePanel, children: /* @__PURE__ */ a3(Icon, { name: "close" }) }),
    error ? /* @__PURE__ */ a3(Problem, { error }) : data ? /* @__PURE__ */ a3(Contents, { context: data, place }) : /* @__PURE__ */ a3(Loading, {})
  ] });
}

// src/serve/web/run/run-view.tsx
var MAX_TICKS2 = 5;
var TICK_SECONDS2 = [1, 2, 5, 10, 30, 60, 120, 300, 600, 1800, 3600, 7200, 21600, 86400];
var SETTLED_AFTER_MS2 = 5 * 6e4;
var startOf = ({ start }) => Date.parse(start) / 1e3;
var attemptOf = ({ attributes }) => Number(attributes[FIELDS.attempt] ?? 1);
function Timeline({ jobs, place }) {
  const start = Math.min(...jobs.map((job) => startOf(job) - (job.queued ?? 0)));
  const length = Math.max(1, ...jobs.map((job) => startOf(job) + secondsOf(job) - start));
  const share = (seconds) => `${seconds / length * 100}%`;
  const gap = TICK_SECONDS2.find((seconds) => seconds * MAX_TICKS2 >= length) ?? length;
  const ticks = Array.from({ length: Math.ceil(length * 0.92 / gap) }, (_3, index) => index * gap);
  return /* @__PURE__ */ a3("section", { class: "timeline", "aria-label": `Attempt ${attemptOf(jobs[0])}`, children: [
    /* @__PURE__ */ a3("header", { children: [
      /* @__PURE__ */ a3("h2", { children: [
        "Attempt ",
        attemptOf(jobs[0]),
        " ",
        /* @__PURE__ */ a3("span", { class: "faint", children: [
          moment(start * 1e3, "minute"),
          " \xB7 ",
          plural(jobs.length, "job")
        ] })
      ] }),
      /* @__PURE__ */ a3("div", { class: "axis", "aria-hidden": "true", children: ticks.map((seconds) => /* @__PURE__ */ a3("span", { style: { left: share(seconds) }, children: seconds ? duration(seconds) : 0 })) }),
      /* @__PURE__ */ a3("span", { class: "number", children: duration(length) })
    ] }),
    jobs.map((job) => /* @__PURE__ */ a3(Link, { to: { ...selectionOf(place), job: job.key }, "data-row": job.key, children: [
      /* @__PURE__ */ a3("span", { class: "titled", children: [
        /* @__PURE__ */ a3(Result, { result: resultOf(job) }),
        /* @__PURE__ */ a3("span", { class: "cut", children: job.attributes[FIELDS.job] ?? "Unnamed job" })
      ] }),
      /* @__PURE__ */ a3("span", { class: "track", children: [
        Boolean(job.queued) && /* @__PURE__ */ a3(
          "i",
          {
            class: "queued",
            title: `Queued for ${duration(job.queued)}`,
            style: { left: share(startOf(job) - job.queued - start), width: share(job.queued) }
          }
        ),
        /* @__PURE__ */ a3(
          "i",
          {
            class: toneOf(resultOf(job)),
            title: `Started ${moment(job.start)}`,
            style: { left: share(startOf(job) - start), width: share(secondsOf(job)) }
          }
        )
      ] }),
      /* @__PURE__ */ a3("span", { class: "faint number", children: duration(secondsOf(job)) }),
      job.failure && /* @__PURE__ */ a3("code", { class: "faint cut", children: /* @__PURE__ */ a3(LogText, { text: job.failure.summary }) })
    ] }, job.key))
  ] });
}
function isUnderWay({ jobs }) {
  return jobs.some(
    (job) => resultOf(job) === "running" || Date.now() - Date.parse(job.end) < SETTLED_AFTER_MS2
  );
}
function RunView({ place }) {
  const { data, error } = useApi("run", { run: place.run, repo: place.repo }, { repeatWhile: isUnderWay });
  y2(() => void (document.title = `Run ${place.run} \xB7 runnertap`), []);
  if (error) return /* @__PURE__ */ a3(Problem, { error });
  if (!data) return /* @__PURE__ */ a3(Loading, {});
  const { jobs, repo, run } = data;
  const { attributes } = jobs[0];
  const attempts = [...new Set(jobs.map(attemptOf))].sort((one, other) => other - one);
  const number = attributes["github.run.number"];
  return /* @__PURE__ */ a3("main", { children: /* @__PURE__ */ a3(RowList, { class: "run", subject: run, children: [
    /* @__PURE__ */ a3("header", { class: "heading-of-view", children: [
      /* @__PURE__ */ a3("div", { class: "row", children: [
        /* @__PURE__ */ a3("h1", { children: [
          attributes[FIELDS.workflow] ?? "Run",
          " ",
          /* @__PURE__ */ a3("span", { class: "faint", children: number ? `#${number}` : run })
        ] }),
        /* @__PURE__ */ a3("span", { class: "row end", children: [
          /* @__PURE__ */ a3(Link, { class: "button", to: { q: `${termOf("repo", repo)} ${termOf("run", run)}` }, children: [
            /* @__PURE__ */ a3(Icon, { name: "search" }),
            " Search this run"
          ] }),
          /* @__PURE__ */ a3(GitHubLink, { url: gitHubUrl(attributes)?.replace(/\/job\/\d+$/, "") })
        ] })
      ] }),
      /* @__PURE__ */ a3(
        Facts,
        {
          facts: {
            Repository: labelLink(attributes, "repo"),
            Branch: labelLink(attributes, "branch", "repo"),
            Commit: labelLink(attributes, "sha", "repo"),
            Trigger: attributes[FIELDS.trigger],
            Actor: labelLink(attributes, "actor"),
            "Runner time": duration(jobs.reduce((sum, job) => sum + secondsOf(job), 0))
          }
        }
      )
    ] }),
    attempts.map((attempt) => /* @__PURE__ */ a3(Timeline, { jobs: jobs.filter((job) => attemptOf(job) === attempt), place }, attempt))
  ] }) });
}

// src/serve/web/toolbar/header.tsx
var VIEWS = [
  [void 0, "Logs"],
  ["jobs", "Jobs"],
  ["failures", "Failures"]
];
var KEYS2 = [
  [["/"], "Go to the query, or find in a step"],
  [["j", "k"], "Next and previous row or line"],
  [["Enter"], "Open it, or fold a group"],
  [["s"], "Seen before?"],
  [["Esc"], "Close the record, or leave a box"],
  [["]", "["], "Next and previous step"],
  [["n", "N"], "Next and previous match"],
  [["e", "E"], "Next and previous error"],
  [["w"], "Wrap long lines"],
  [["?"], "Show these keys"]
];
function Header({ place }) {
  const shown = place.job || place.run ? "jobs" : VIEWS.find(([view]) => view === place.view)?.[0];
  return /* @__PURE__ */ a3("header", { class: "top", children: [
    /* @__PURE__ */ a3(Link, { class: "brand", to: {}, children: [
      /* @__PURE__ */ a3("img", { src: "icon.svg", alt: "" }),
      " ",
      /* @__PURE__ */ a3("span", { children: "runnertap" })
    ] }),
    /* @__PURE__ */ a3("nav", { class: "tabs", "aria-label": "Views", children: VIEWS.map(([view, title]) => /* @__PURE__ */ a3(Link, { to: { ...selectionOf(place), live: place.live, view }, current: view === shown, children: title })) }),
    /* @__PURE__ */ a3("span", { class: "faint end", children: [
      "Times in ",
      Intl.DateTimeFormat().resolvedOptions().timeZone
    ] }),
    /* @__PURE__ */ a3("button", { class: "button plain shows-keys", "aria-label": "Keys", title: "Keys (?)", popovertarget: "keys", children: /* @__PURE__ */ a3(Icon, { name: "keys" }) }),
    /* @__PURE__ */ a3("dl", { id: "keys", class: "popup", popover: "auto", children: KEYS2.map(([keys, what]) => /* @__PURE__ */ a3("div", { children: [
      /* @__PURE__ */ a3("dt", { children: keys.map((key) => /* @__PURE__ */ a3("kbd", { children: key })) }),
      /* @__PURE__ */ a3("dd", { children: what })
    ] })) }),
    /* @__PURE__ */ a3(
      "button",
      {
        class: "button plain theme",
        "aria-label": "Switch between light and dark",
        title: "Light or dark",
        onClick: switchTheme,
        children: /* @__PURE__ */ a3(Icon, { name: "theme" })
      }
    )
  ] });
}

// src/serve/web/toolbar/completing.ts
function completing(text) {
  let term = 0;
  let value = -1;
  let colon = -1;
  let quoted = false;
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === "\\") at++;
    else if (character === '"') quoted = !quoted;
    else if (quoted) continue;
    else if (/[\s()]/.test(character) || character === "-" && at === term)
      [term, value, colon] = [at + 1, -1, -1];
    else if (character === ":" && colon < 0) [colon, value] = [at, at + 1];
    else if (character === "," && colon >= 0) value = at + 1;
  }
  if (colon >= 0)
    return { start: value, typed: text.slice(value).replaceAll('"', ""), field: text.slice(term, colon) };
  return quoted ? void 0 : { start: term, typed: text.slice(term) };
}

// src/serve/web/toolbar/query-box.tsx
var MAX_SUGGESTIONS = 15;
var VALUES_TO_CHOOSE_FROM = 1e3;
var NOTES = {
  level: LEVELS.join(", "),
  result: "how the job ended",
  failure: "the fingerprint of the job's failure",
  kind: "the kind of the job's failure",
  regex: "RE2, between slashes"
};
var FIXED_VALUES = /* @__PURE__ */ new Map([
  ["level", LEVELS],
  ["result", RESULTS]
]);
function useSuggestions(typing, { since, until }) {
  const field = typing?.field ?? "";
  const fixed = FIXED_VALUES.get(field);
  const by = !fixed && (attributeOf(field) ?? outcomeFieldOf(field)) ? field : void 0;
  const { data, loading } = useApi(
    outcomeFieldOf(field) ? "job-counts" : "counts",
    by ? { by, since, until, limit: VALUES_TO_CHOOSE_FROM } : void 0
  );
  if (!typing) return [];
  const typed = typing.typed.toLowerCase();
  if (typing.field === void 0) {
    const names = [...FIELD_NAMES, "regex"].filter((name) => name.startsWith(typed));
    return names.map((name) => ({ text: `${name}:`, note: NOTES[name] ?? attributeOf(name) }));
  }
  if (fixed) return fixed.filter((value) => value.startsWith(typed)).map((text) => ({ text, note: "" }));
  return (loading ? [] : data?.fields[0]?.values ?? []).filter(({ value }) => value && value.toLowerCase().includes(typed)).slice(0, MAX_SUGGESTIONS).map(({ value, count }) => ({ text: quoteValue(value), note: compact(count) }));
}
function QueryBox({
  place,
  onSearch,
  children
}) {
  const searched = place.q ?? "";
  const input = _2(null);
  const [text, setText] = s2(searched);
  const [caret, setCaret] = s2();
  const [chosen, setChosen] = s2(-1);
  d2(() => setText(searched), [searched]);
  const typing = caret === void 0 ? void 0 : completing(text.slice(0, caret));
  const suggestions = useSuggestions(typing, place);
  const edit = () => {
    setText(input.current.value);
    setCaret(input.current.selectionStart ?? void 0);
    setChosen(-1);
  };
  const accept = ({ text: completion }) => {
    input.current.setRangeText(
      typing.field === void 0 ? completion : `${completion} `,
      typing.start,
      caret,
      "end"
    );
    edit();
    if (typing.field !== void 0) setCaret(void 0);
  };
  const onKeyDown = (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const byTab = event.key === "Tab" && !event.shiftKey && (typing?.typed || chosen >= 0);
    const taken = byTab ? suggestions[Math.max(0, chosen)] : event.key === "Enter" && suggestions[chosen];
    if (taken) accept(taken);
    else if (step && caret === void 0) edit();
    else if (step) setChosen(Math.max(-1, Math.min(suggestions.length - 1, chosen + step)));
    else if (event.key === "Escape" && suggestions.length > 0) setCaret(void 0);
    else if (event.key === "Escape") input.current.blur();
    else return void (["ArrowLeft", "ArrowRight", "Home", "End"].includes(event.key) && setCaret(void 0));
    event.preventDefault();
  };
  const onPaste = (event) => {
    const pasted = event.clipboardData?.getData("text/plain").trim() ?? "";
    if (!pasted.includes("\n")) return;
    event.preventDefault();
    const box = input.current;
    box.setRangeText(phraseOf(undecorated(pasted)), box.selectionStart, box.selectionEnd, "end");
    edit();
  };
  const submit = (event) => {
    event.preventDefault();
    setCaret(void 0);
    onSearch(text.trim());
    if (matchMedia("(pointer: coarse)").matches) input.current.blur();
  };
  return /* @__PURE__ */ a3("div", { class: "toolbar", children: [
    /* @__PURE__ */ a3("form", { class: "query", role: "search", onSubmit: submit, children: [
      /* @__PURE__ */ a3(Icon, { name: "search" }),
      /* @__PURE__ */ a3(
        "input",
        {
          ref: input,
          id: "query",
          role: "combobox",
          "aria-label": "Query",
          "aria-autocomplete": "list",
          "aria-controls": "suggestions",
          "aria-expanded": suggestions.length > 0,
          "aria-activedescendant": chosen >= 0 ? `suggestion-${chosen}` : void 0,
          placeholder: 'Paste a line, a URL or a commit, or search: branch:main result:failure "timed out"',
          autocomplete: "off",
          autocapitalize: "off",
          spellcheck: false,
          value: text,
          onInput: edit,
          onPaste,
          onClick: edit,
          onKeyDown,
          onBlur: () => setCaret(void 0)
        }
      ),
      /* @__PURE__ */ a3("kbd", { "aria-hidden": "true", children: "/" }),
      /* @__PURE__ */ a3(
        "ul",
        {
          id: "suggestions",
          class: "popup",
          role: "listbox",
          "aria-label": "Suggestions",
          hidden: suggestions.length === 0,
          onMouseDown: (event) => event.preventDefault(),
          children: suggestions.map((suggestion, index) => /* @__PURE__ */ a3(
            "li",
            {
              id: `suggestion-${index}`,
              role: "option",
              "aria-selected": index === chosen,
              onClick: () => accept(suggestion),
              children: [
                /* @__PURE__ */ a3("code", { children: suggestion.text }),
                /* @__PURE__ */ a3("span", { children: suggestion.note })
              ]
            }
          ))
        }
      ),
      /* @__PURE__ */ a3("button", { class: "button primary", children: "Search" })
    ] }),
    children
  ] });
}

// src/query/time.ts
var DATE = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(?::(\d\d)(?:\.(\d{1,9}))?)? ?(Z|[+-]\d\d:?\d\d)?)?$/i;
var NANOSECONDS = 1000000n;
var LATEST_TIME = 2n ** 63n - 1n;
function nanosecondsOf(milliseconds) {
  return BigInt(Math.round(milliseconds)) * NANOSECONDS;
}
function formatTime(nanoseconds) {
  const second = new Date(Number(nanoseconds / NANOSECONDS)).toISOString().slice(0, 19);
  return `${second}.${String(nanoseconds % 1000000000n).padStart(9, "0")}Z`;
}
function readDate(text) {
  const [, day2, minute = "00:00", second = "00", fraction = "", zone = "Z"] = DATE.exec(text) ?? [];
  const milliseconds = Date.parse(`${day2}T${minute}:${second}${zone.toUpperCase()}`);
  if (!day2 || Number.isNaN(milliseconds) || !new Date(day2).toISOString().startsWith(day2)) return void 0;
  return nanosecondsOf(milliseconds) + BigInt(fraction.padEnd(9, "0"));
}
function readAge(text, what) {
  if (text.length > 30 || !/[a-z]$/i.test(text)) return void 0;
  try {
    return nanosecondsOf(Date.now() - (text === "now" ? 0 : parseDuration(text, what)));
  } catch (error) {
    if (error instanceof AmbiguousDurationError) throw error;
    return void 0;
  }
}
function parseTime(text, what) {
  const time = readDate(text.trim()) ?? readAge(text.trim(), what);
  if (time === void 0) {
    throw new UsageError(
      `${what} is "${text}", which is not a time. Write one like 2h, 7d or 2026-03-01T12:00Z.`
    );
  }
  return time < 0n ? 0n : time > LATEST_TIME ? LATEST_TIME : time;
}

// src/serve/web/toolbar/time-range.tsx
var PRESETS = /* @__PURE__ */ new Map([
  ["", "All time"],
  ["15m", "Last 15 minutes"],
  ["1h", "Last hour"],
  ["24h", "Last 24 hours"],
  ["7d", "Last 7 days"],
  ["30d", "Last 30 days"]
]);
function millisecondsOf(text) {
  try {
    return text ? Date.parse(formatTime(parseTime(text, ""))) : void 0;
  } catch {
    return void 0;
  }
}
function labelOf(since, until) {
  if (until === void 0) return since === void 0 ? "Custom" : `Since ${moment(since)}`;
  if (since === void 0) return `Until ${moment(until)}`;
  return `${moment(since)} \u2013 ${day(since) === day(until) ? clock(until) : moment(until)}`;
}
function forInput(time) {
  return time === void 0 ? "" : new Date(time - new Date(time).getTimezoneOffset() * 6e4).toISOString().slice(0, 19);
}
function TimeRange({ place }) {
  const [editing, setEditing] = s2(false);
  const [since, until] = [millisecondsOf(place.since), millisecondsOf(place.until)];
  const isPreset = !place.until && PRESETS.has(place.since ?? "");
  const choose = (event) => {
    const { value } = event.target;
    setEditing(value === "edit");
    if (PRESETS.has(value)) change({ since: value, until: void 0 });
  };
  const apply = (event) => {
    event.preventDefault();
    const form = new FormData(event.target);
    const read = (name) => form.get(name) ? new Date(String(form.get(name))).toISOString() : void 0;
    change({ since: read("since"), until: read("until"), live: void 0 });
    setEditing(false);
  };
  return /* @__PURE__ */ a3("div", { class: "range", onKeyDown: ({ key }) => key === "Escape" && setEditing(false), children: [
    /* @__PURE__ */ a3(
      "select",
      {
        class: "button",
        "aria-label": "Time range",
        value: editing ? "edit" : isPreset ? place.since ?? "" : "custom",
        onChange: choose,
        children: [
          [...PRESETS].map(([value, label]) => /* @__PURE__ */ a3("option", { value, children: label })),
          !isPreset && /* @__PURE__ */ a3("option", { value: "custom", children: labelOf(since, until) }),
          /* @__PURE__ */ a3("option", { value: "edit", children: "Choose dates\u2026" })
        ]
      }
    ),
    editing && /* @__PURE__ */ a3("form", { class: "popup", onSubmit: apply, children: [
      /* @__PURE__ */ a3("label", { children: [
        "From ",
        /* @__PURE__ */ a3("input", { name: "since", type: "datetime-local", step: "1", defaultValue: forInput(since) })
      ] }),
      /* @__PURE__ */ a3("label", { children: [
        "To ",
        /* @__PURE__ */ a3("input", { name: "until", type: "datetime-local", step: "1", defaultValue: forInput(until) })
      ] }),
      /* @__PURE__ */ a3("button", { class: "button primary", children: "Apply" })
    ] })
  ] });
}

// src/serve/web/app.tsx
function onShortcut(event) {
  if (!isShortcut(event)) return;
  if (event.key === "Escape" && !document.querySelector(":popover-open")) closePanel();
  if (event.key === "?") document.getElementById("keys").togglePopover();
  if (event.key !== "/") return;
  event.preventDefault();
  document.querySelector("#query, input[type=search]")?.focus();
}
function View({ place, version, refresh }) {
  if (place.job) return /* @__PURE__ */ a3(JobView, { place }, place.job);
  if (place.run) return /* @__PURE__ */ a3(RunView, { place }, place.run);
  if (place.view === "jobs") return /* @__PURE__ */ a3(JobsView, { place, version });
  if (place.view === "failures") return /* @__PURE__ */ a3(FailuresView, { place, version });
  return /* @__PURE__ */ a3(LogsView, { place, version, refresh });
}
function App() {
  const place = usePlace();
  const [version, setVersion] = s2(0);
  const [showsFacets, setShowsFacets] = s2(false);
  const refresh = () => setVersion((last) => last + 1);
  const search = (q) => q === (place.q ?? "") ? refresh() : change({ q, ref: void 0 });
  const hasQuery = !place.job && !place.run;
  d2(() => {
    addEventListener("keydown", onShortcut);
    return () => removeEventListener("keydown", onShortcut);
  }, []);
  y2(() => setShowsFacets(false), [place]);
  y2(() => {
    if (hasQuery) document.title = [place.q, place.view, "runnertap"].filter(Boolean).join(" \xB7 ");
  }, [place]);
  return /* @__PURE__ */ a3($, { children: [
    /* @__PURE__ */ a3(Header, { place }),
    hasQuery && /* @__PURE__ */ a3(QueryBox, { place, onSearch: search, children: /* @__PURE__ */ a3("div", { class: "row", children: [
      /* @__PURE__ */ a3(TimeRange, { place }),
      /* @__PURE__ */ a3(
        "button",
        {
          class: "button live",
          "aria-pressed": Boolean(place.live),
          onClick: () => change({ live: place.live ? void 0 : "1", until: void 0 }),
          children: "Live"
        }
      ),
      /* @__PURE__ */ a3(
        "button",
        {
          class: "button shows-facets",
          "aria-expanded": showsFacets,
          "aria-controls": "facets",
          onClick: () => setShowsFacets(!showsFacets),
          children: [
            /* @__PURE__ */ a3(Icon, { name: "filter" }),
            " Filter"
          ]
        }
      )
    ] }) }),
    /* @__PURE__ */ a3(
      "div",
      {
        class: ["columns", place.ref && "with-panel", showsFacets && "with-facets"].filter(Boolean).join(" "),
        children: [
          /* @__PURE__ */ a3(View, { place, version, refresh }),
          place.ref && /* @__PURE__ */ a3(RecordPanel, { place })
        ]
      }
    )
  ] });
}
applyTheme();
J(/* @__PURE__ */ a3(App, {}), document.getElementById("app"));
